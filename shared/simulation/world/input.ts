import { AIM_BITS } from "../../input/aim.ts";
import type { Player } from "./player.ts";
import type { World } from "./world.ts";

/** Gives a player one step of input for the next tick. */
export function setInput(player: Player, input: number): void {
  player.inputCount = 1;
  player.inputs[0] = input;
}

/** Tells the systems what was let go and what was pressed. Bits beyond the level's valid actions are ignored. */
export function applyInput(world: World, player: Player, input: number): void {
  const { actions } = world;
  if (world.pointerInputs) player.held = (player.held & ~AIM_BITS) | (input & AIM_BITS);
  const changed = (input ^ player.held) & ((1 << actions.length) - 1);
  for (let i = 0; changed >> i !== 0; i++) {
    const bit = 1 << i;
    if (!(changed & bit)) continue;
    player.held ^= bit;
    player.pressed |= input & bit;
    const handlers = world.inputHandlers.get(actions[i]);
    for (let j = 0; handlers && j < handlers.length; j++) handlers[j](player, (input & bit) !== 0);
  }
}

export function bitOf(world: World, action: string): number {
  const index = world.actions.indexOf(action);
  return index < 0 ? 0 : 1 << index;
}

/** Whether an action is held, or was tapped within this tick. */
export const isPressing = (world: World, player: Player, action: string): boolean =>
  ((player.held | player.pressed) & bitOf(world, action)) !== 0;
