import { PlayerControl } from "../../components/player.ts";
import { type Archetype, rulesBetween } from "../../ecs/archetype.ts";
import { archetypeOf, componentOf } from "../../ecs/entities.ts";
import { BODY, REMOTE, TILE } from "../../ecs/flags.ts";
import { archetypeNamed } from "../../level/compiled-level.ts";
import { inheritAttachments } from "../lifecycle/attachments.ts";
import { remove } from "../lifecycle/death.ts";
import { setSpawnParent, spawn } from "../lifecycle/spawn.ts";
import { waitForServer } from "../world/prediction.ts";
import { slotOf, type World } from "../world/world.ts";
import { passHeldKeys } from "./character-slots.ts";

/** Swaps a living object for one of another archetype, which takes over its place in the game. Returns the new one. */
export function replace(world: World, old: number, archetype: Archetype): number {
  if (world.flags[old] & REMOTE) waitForServer();
  // A size that the level gave, to a tile or a tall door, belongs to the place and stays.
  const plain = archetypeNamed(world.level, archetypeOf(world, old).preset.name).preset;
  const isTile = (world.flags[old] & TILE) !== 0;
  const width = isTile || world.width[old] !== plain.width ? world.width[old] : archetype.preset.width;
  const height = isTile || world.height[old] !== plain.height ? world.height[old] : archetype.preset.height;
  const staysBody = (world.flags[old] & archetype.flags & BODY) !== 0;
  const velocity = staysBody ? { x: world.vx[old], y: world.vy[old] } : archetype.preset.velocity;
  const x = world.x[old] + (world.width[old] - width) / 2;

  remove(world, old);
  const spawnDef = { archetype, x, y: world.y[old], width, height, velocity, origin: world.origin[old], isTile };
  const heir = spawn(world, spawnDef, world.owner[old]);
  if (staysBody) {
    world.facing[heir] = world.facing[old];
    world.ground[heir] = world.ground[old];
  }
  const spawnParent = world.spawnParents.get(old);
  if (spawnParent) setSpawnParent(world, heir, spawnParent);
  const counters = world.objectCounters.get(old);
  if (counters) world.objectCounters.set(heir, counters);
  inheritContacts(world, old, heir);
  inheritSlot(world, old, heir);
  inheritAttachments(world, old, heir);
  return heir;
}

/** What stood on a switch still stands on it once it is replaced by its pressed form: it has not left or entered. */
function inheritContacts(world: World, old: number, heir: number): void {
  for (let contact = world.contacts.firstOf(old); contact; contact = contact.nextOf(old)) {
    const other = contact.otherThan(old);
    if (!contact.handled && !world.previousContacts.between(old, other)) continue;
    world.contacts.add(heir, other, contact.sidesOf(old), contact.pressing).handled = true;
    if (rulesBetween(archetypeOf(world, other), archetypeOf(world, heir)).length > 0) contact.sides = 0;
  }
}

function inheritSlot(world: World, old: number, heir: number): void {
  const slot = slotOf(world, old);
  if (!slot) return;
  slot.entity = heir;
  if (slot.player?.slot === slot) passHeldKeys(world, slot, slot.player.held);
  Object.assign(componentOf(world, heir, PlayerControl)?.state ?? {}, componentOf(world, old, PlayerControl)?.state);
}
