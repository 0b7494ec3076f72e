import type { ScriptEntry } from "../../../shared/format/playtest.ts";
import { Buttons } from "../../../shared/input/buttons.ts";
import { setInput } from "../../../shared/simulation/world/input.ts";
import type { World } from "../../../shared/simulation/world/world.ts";

/** Plays scripted inputs for the players seated in a world. Call the result before each tick. */
export function followScript(world: World, script: readonly ScriptEntry[]): () => void {
  const entries = script.toSorted((a, b) => a.tick - b.tick);
  const buttons = new Map(
    world.players
      .filter(({ computer }) => !computer)
      .map((player) => [player, new Buttons(world.actions, world.pointerInputs)]),
  );
  let next = 0;
  return () => {
    for (; next < entries.length && entries[next].tick <= world.tick; next++) {
      const { player: seat, press, release, aim } = entries[next];
      const player = world.seats[seat];
      const held = player && buttons.get(player);
      if (aim !== undefined) held?.aim(aim);
      for (const action of press) held?.set(action, true);
      for (const action of release) held?.set(action, false);
    }
    for (const [player, held] of buttons) setInput(player, held.sample());
  };
}
