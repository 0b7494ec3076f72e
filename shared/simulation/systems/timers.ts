import { Timer } from "../../components/timer.ts";
import { columnsOf, isAlive } from "../../ecs/entities.ts";
import { NONE } from "../../ecs/entity-store.ts";
import { runRule } from "../rules/rules.ts";
import { hasWaited, restartWait } from "../world/intervals.ts";
import { defineSystem } from "../world/system.ts";

export const timers = defineSystem({
  name: "timers",
  components: [Timer],
  setup({ world, onTick }) {
    // A loop of its own rather than `each`, since a call for each timer would cost more than its count.
    const columns = columnsOf(world, Timer);
    onTick(() => {
      world.work.spend(4 * columns.entities.length);
      for (let i = 0, count = columns.entities.length; i < count; i++) {
        const entity = columns.entities[i];
        const settings = columns.settings[i];
        const state = columns.states[i];
        if (state.done || !isAlive(world, entity) || !hasWaited(++state.waited, settings.seconds)) continue;
        state.waited = restartWait(world, state.waited, settings.seconds);
        state.done = settings.repeat ? 0 : 1;
        runRule(world, settings, entity, NONE);
      }
    });
  },
});
