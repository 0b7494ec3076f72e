import { Sequence } from "../../components/sequence.ts";
import { toTicks } from "../../time.ts";
import { eventFor, holdsFor, runActions } from "../rules/rules.ts";
import { isDue, nextDueAt } from "../world/intervals.ts";
import { defineSystem } from "../world/system.ts";

export const sequences = defineSystem({
  name: "sequences",
  components: [Sequence],
  setup({ world, each, random }) {
    each(Sequence, ({ entity, settings, state }) => {
      const { steps, loop } = settings;
      if (!isDue(world, state.endsAt) || (!loop && state.step === steps.length - 1)) return;
      if (state.step in steps && !holdsFor(world, steps[state.step].until, entity)) return;

      const next = (state.step + 1) % steps.length;
      const { actions, wait, randomWait } = steps[next];
      // A random wait has no rate to keep.
      state.endsAt =
        randomWait > 0 ? world.tick + toTicks(wait + random() * randomWait) : nextDueAt(world, state.endsAt, wait, 1);
      state.step = next;
      runActions(world, actions, eventFor(world, entity), settings);
    });
  },
});
