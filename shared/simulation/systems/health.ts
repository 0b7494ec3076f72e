import type { ParametersOf } from "../../actions/define.ts";
import { ChangeHealth } from "../../actions/life.ts";
import { Health } from "../../components/health.ts";
import { NONE } from "../../ecs/entity-store.ts";
import { toTicks } from "../../time.ts";
import { changeHealth } from "../combat/damage.ts";
import { causeFor, DIE, queueRule } from "../rules/rules.ts";
import { forEachTarget } from "../rules/targets.ts";
import { type ActionEvent, defineSystem } from "../world/system.ts";

export const health = defineSystem({
  name: "health",
  phase: "actions",
  components: [Health],
  setup({ world, addAction, onSpawn }) {
    onSpawn(Health, ({ entity, settings, state }) => {
      state.safeUntil = world.tick + toTicks(settings.spawnProtection);
      if (state.health <= 0) queueRule(world, DIE, entity, NONE);
    });

    const change = (
      entity: number,
      { amount, knockback }: ParametersOf<typeof ChangeHealth>,
      event: ActionEvent,
    ): void => void changeHealth(world, entity, amount, causeFor(entity, event), knockback);
    addAction(ChangeHealth, (event, parameters) => forEachTarget(world, event, parameters, change));
  },
});
