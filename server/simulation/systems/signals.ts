import { Signal } from "../../../shared/actions/logic.ts";
import { isAlive } from "../../../shared/physics/entities.ts";
import { queueRule } from "../rules.ts";
import { defineSystem } from "../system.ts";

export const signals = defineSystem({
  name: "signals",
  phase: "actions",
  setup({ world, addCollisionMapping, targetsOf }) {
    addCollisionMapping(Signal, (event, { name, target }) => {
      const audience = target === undefined ? undefined : new Set(targetsOf(event, target));
      for (const { entity, rule } of world.listeners.onSignal) {
        if (rule.signal !== name || !isAlive(world, entity) || audience?.has(entity) === false) continue;
        if (!queueRule(world, rule, entity, event.self)) return;
      }
    });
  },
});
