import { Timer } from "../../../shared/components/timer.ts";
import { NONE } from "../../../shared/physics/space.ts";
import { toTicks } from "../../../shared/physics/time.ts";
import { runRule } from "../rules.ts";
import { defineSystem } from "../system.ts";

export const timers = defineSystem({
  name: "timers",
  components: [Timer],
  setup({ world, each }) {
    each(Timer, ({ entity, settings, state }) => {
      if (state.done || ++state.waited < toTicks(settings.seconds)) return;
      state.waited = 0;
      state.done = settings.repeat ? 0 : 1;
      runRule(world, settings, entity, NONE);
    });
  },
});
