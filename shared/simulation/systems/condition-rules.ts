import { isAlive } from "../../ecs/entities.ts";
import { eventFor, holdsFor, runActions } from "../rules/rules.ts";
import { defineSystem } from "../world/system.ts";

export const conditionRules = defineSystem({
  name: "condition-rules",
  phase: "actions",
  setup({ world, onTick }) {
    onTick(() => {
      const listeners = world.listeners.onCondition;
      world.work.spend(4 * listeners.length);
      for (let i = 0, count = listeners.length; i < count; i++) {
        const listener = listeners[i];
        const { entity, rule, memory: heldBefore } = listener;
        listener.memory = isAlive(world, entity) && holdsFor(world, rule.if, entity) ? 1 : 0;
        if (listener.memory && !heldBefore) runActions(world, rule.actions, eventFor(world, entity), rule);
      }
    });
  },
});
