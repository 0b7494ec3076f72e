import { ChangeCounter, SetCounter } from "../../actions/logic.ts";
import { ChangeLives } from "../../actions/progress.ts";
import type { Counter } from "../../format/config.ts";
import type { Target } from "../../schema/fields.ts";
import { counterSlots } from "../rules/measures.ts";
import { playersOf } from "../rules/targets.ts";
import { addAmounts, exactAmount } from "../world/amounts.ts";
import { type CounterSlot, countIn, declarationOf, findCounter, withinLimits } from "../world/counters.ts";
import { type ActionEvent, defineSystem } from "../world/system.ts";
import type { World } from "../world/world.ts";

/** Lives and a game's own counters. */
export const counters = defineSystem({
  name: "counters",
  phase: "actions",
  setup({ world, addAction }) {
    addAction(ChangeLives, (event, { amount, target }) => {
      for (const player of playersOf(world, event, target)) player.lives = Math.max(0, player.lives + amount);
    });

    /** Sets each of the counter's values to `value`, plus what it was if `adds`. */
    function write(event: ActionEvent, name: string, of: Target | undefined, value: number, adds: boolean): void {
      const counter = declarationOf(world.level, name);
      if (of !== undefined) {
        for (const slot of counterSlots(world, event, name, of, true)) writeSlot(world, slot, counter, value, adds);
      } else if (counter)
        writeSlot(world, findCounter(world, name, counter, event.self, event.player, true), counter, value, adds);
      else
        world.counters.set(
          name,
          adds ? addAmounts(world, world.counters.get(name) ?? 0, value) : exactAmount(world, value),
        );
    }
    addAction(ChangeCounter, (event, { name, of, amount }) => write(event, name, of, amount, true));
    addAction(SetCounter, (event, { name, of, value }) => write(event, name, of, value, false));
  },
});

function writeSlot(world: World, slot: CounterSlot, counter: Counter | undefined, value: number, adds: boolean): void {
  slot.counts?.set(
    slot.key,
    withinLimits(adds ? addAmounts(world, countIn(slot, counter), value) : exactAmount(world, value), counter),
  );
}
