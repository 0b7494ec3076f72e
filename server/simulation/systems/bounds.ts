import { overlaps } from "../../../shared/physics/entities.ts";
import { BODY, ON_PATH } from "../../../shared/physics/flags.ts";
import { destroy, remove } from "../death.ts";
import { defineSystem } from "../system.ts";

export const bounds = defineSystem({
  name: "bounds",
  phase: "lifecycle",
  setup({ world, onTick }) {
    const edges = world.stage.bounds;
    onTick(() => {
      const { movers, flags, y, height } = world;
      for (let i = 0; i < movers.length; i++) {
        const entity = movers.items[i];
        if (flags[entity] & BODY) {
          if (y[entity] + height[entity] < edges.bottom) destroy(world, entity);
        } else if (!(flags[entity] & ON_PATH) && !overlaps(world, entity, edges)) {
          remove(world, entity);
        }
      }
    });
  },
});
