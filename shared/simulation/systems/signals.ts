import { Signal } from "../../actions/logic.ts";
import { isAlive } from "../../ecs/entities.ts";
import { queueRule } from "../rules/rules.ts";
import { defineSystem } from "../world/system.ts";

export const signals = defineSystem({
  name: "signals",
  phase: "actions",
  setup({ world, addAction, targetsOf }) {
    addAction(Signal, (event, { name, target }) => {
      const audience = target === undefined ? undefined : new Set(targetsOf(event, target));
      world.work.spendPairs(world.listeners.onSignal.length, 2 * world.listeners.onSignal.length);
      for (const { entity, rule } of world.listeners.onSignal) {
        if (rule.signal !== name || !isAlive(world, entity) || audience?.has(entity) === false) continue;
        if (!queueRule(world, rule, entity, event.self)) return;
      }
    });
  },
});
