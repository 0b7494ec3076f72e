import { Lifetime } from "../../../shared/components/lifetime.ts";
import { toTicks } from "../../../shared/physics/time.ts";
import { destroy } from "../death.ts";
import { defineSystem } from "../system.ts";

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
