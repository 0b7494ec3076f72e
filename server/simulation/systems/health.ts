import type { ParametersOf } from "../../../shared/actions/define.ts";
import { ChangeHealth } from "../../../shared/actions/life.ts";
import { Health } from "../../../shared/components/health.ts";
import { NONE } from "../../../shared/physics/space.ts";
import { toTicks } from "../../../shared/physics/time.ts";
import { changeHealth } from "../damage.ts";
import { causeFor, queueRule } from "../rules.ts";
import { type ActionEvent, defineSystem } from "../system.ts";
import { forEachTarget } from "../targets.ts";

const DIE = { if: [], actions: [{ action: "destroy", target: "self" }] };

export const health = defineSystem({
  name: "health",
  phase: "actions",
  components: [Health],
  setup({ world, addCollisionMapping, onSpawn }) {
    onSpawn(Health, ({ entity, settings, state }) => {
      state.safeUntil = world.tick + toTicks(settings.spawnProtection);
      if (state.health <= 0) queueRule(world, DIE, entity, NONE);
    });

    const change = (
      entity: number,
      { amount, knockback }: ParametersOf<typeof ChangeHealth>,
      event: ActionEvent,
    ): void => void changeHealth(world, entity, amount, causeFor(entity, event), knockback);
    addCollisionMapping(ChangeHealth, (event, parameters) => forEachTarget(world, event, parameters, change));
  },
});
