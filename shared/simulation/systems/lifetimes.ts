import { Lifetime } from "../../components/lifetime.ts";
import { toTicks } from "../../time.ts";
import { destroy } from "../lifecycle/death.ts";
import { defineSystem } from "../world/system.ts";

export const lifetimes = defineSystem({
  name: "lifetimes",
  phase: "lifecycle",
  components: [Lifetime],
  setup({ world, each }) {
    each(Lifetime, ({ entity, settings, state }) => {
      if (++state.age >= toTicks(settings.seconds)) destroy(world, entity);
    });
  },
});
