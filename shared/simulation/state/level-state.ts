import type { Player } from "../world/player.ts";
import type { World } from "../world/world.ts";
import { record } from "./codecs.ts";
import { LEVEL, SLOT } from "./fields.ts";
import type { StateReader, StateWriter } from "./serializer.ts";

export const levelState = record<World>(LEVEL);

/** What belongs to the level as a whole, and how each player stands. */
export const writeLevelState = (out: StateWriter, world: World): void => levelState.write(out, world, world);

export function readLevelState(input: StateReader, world: World): void {
  levelState.read(input, world, world);
  world.seats.length = 0;
  for (const player of world.players) world.seats[player.seat] = player;
  world.reserve(world.nextEntity);
}

/** The character slots that a player has or could take, or with no player all of them. */
export function writeSlots(out: StateWriter, world: World, viewer?: Player): void {
  const countAt = out.length;
  out.put(0);
  for (let i = 0; i < world.slots.length; i++) {
    const slot = world.slots[i];
    if (viewer && slot.player && slot.player !== viewer) continue;
    out.values[countAt]++;
    SLOT.write(out, slot, world);
  }
}

export function readSlots(input: StateReader, world: World): void {
  world.slots.length = 0;
  for (let count = input.takeCount(); count > 0; count--) world.slots.push(SLOT.read(input, world));
}
