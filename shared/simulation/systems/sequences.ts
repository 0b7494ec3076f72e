import { Sequence } from "../../components/sequence.ts";
import { toTicks } from "../../time.ts";
import { eventFor, holdsFor, runActions } from "../rules/rules.ts";
import { defineSystem } from "../world/system.ts";

export const sequences = defineSystem({
  name: "sequences",
  components: [Sequence],
  setup({ world, each, random }) {
    each(Sequence, ({ entity, settings, state }) => {
      const { steps, loop } = settings;
      if (world.tick < state.endsAt || (!loop && state.step === steps.length - 1)) return;
      if (state.step in steps && !holdsFor(world, steps[state.step].until, entity)) return;

      const next = (state.step + 1) % steps.length;
      const { actions, wait, randomWait } = steps[next];
      state.endsAt = world.tick + toTicks(wait + (randomWait > 0 ? random() * randomWait : 0));
      state.step = next;
      runActions(world, actions, eventFor(world, entity), settings);
    });
  },
});
