import { effectActions } from "../../../shared/actions/effects.ts";
import type { Action, Target } from "../../../shared/format/fields.ts";
import { cue } from "../cues.ts";
import { defineSystem } from "../system.ts";
import { forEachTarget } from "../targets.ts";

export const effects = defineSystem({
  name: "effects",
  phase: "actions",
  setup({ world, addCollisionMapping }) {
    const show = (entity: number, action: Action): void => cue(world, entity, action);
    for (const { action: name } of effectActions) {
      addCollisionMapping(name, (event, action) =>
        forEachTarget(world, event, action as Action & { target: Target }, show),
      );
    }
  },
});
