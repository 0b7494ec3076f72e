import { effectActions } from "../../actions/effects.ts";
import type { Action, Target } from "../../schema/fields.ts";
import { valuesIn } from "../expressions/evaluate.ts";
import { forEachTarget } from "../rules/targets.ts";
import { emitEffect } from "../world/effect-events.ts";
import { originalOf } from "../world/evaluated-actions.ts";
import { defineSystem } from "../world/system.ts";

export const effects = defineSystem({
  name: "effects",
  phase: "actions",
  setup({ world, addAction }) {
    const show = (entity: number, action: Action): void => emitEffect(world, entity, action);
    for (const { action: name } of effectActions) {
      addAction(name, (event, action) => {
        // The questions system asks it.
        if (action.choices) return;
        const values = name === "say" ? valuesIn(world, action.text as string, event) : undefined;
        const shown = values || originalOf(action) !== action ? { ...action, values } : action;
        forEachTarget(world, event, shown as Action & { target: Target }, show);
      });
    }
  },
});
