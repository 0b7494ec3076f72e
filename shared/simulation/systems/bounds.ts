import { BODY, ON_PATH } from "../../ecs/flags.ts";
import { destroy, remove } from "../lifecycle/death.ts";
import { defineSystem } from "../world/system.ts";
import type { World } from "../world/world.ts";

export const bounds = defineSystem({
  name: "bounds",
  phase: "lifecycle",
  setup({ world, onTick }) {
    const edges = world.level.bounds;
    onTick(() => {
      const { dynamics, flags, y, height } = world;
      for (let i = 0; i < dynamics.length; i++) {
        const entity = dynamics.items[i];
        if (flags[entity] & BODY) {
          if (y[entity] + height[entity] < edges.bottom) destroy(world, entity);
        } else if (!(flags[entity] & ON_PATH) && hasLeft(world, entity)) {
          remove(world, entity);
        }
      }
    });
  },
});

/** Outside the bounds, and not on its way in. */
function hasLeft({ x, y, width, height, vx, vy, level: { bounds } }: World, entity: number): boolean {
  return (
    (x[entity] >= bounds.right && vx[entity] >= 0) ||
    (y[entity] >= bounds.top && vy[entity] >= 0) ||
    (x[entity] + width[entity] <= bounds.left && vx[entity] <= 0) ||
    (y[entity] + height[entity] <= bounds.bottom && vy[entity] <= 0)
  );
}
