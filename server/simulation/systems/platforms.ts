import { Path } from "../../../shared/components/path.ts";
import { beginMovement, moveFlyers } from "../../../shared/physics/move.ts";
import { followPath } from "../../../shared/physics/path.ts";
import { defineSystem } from "../system.ts";

/** What nothing stops moves first, so that bodies meet it where it ends the tick. */
export const platforms = defineSystem({
  name: "platforms",
  phase: "movement",
  components: [Path],
  setup({ world, onSpawn, onTick, each }) {
    onSpawn(Path, ({ entity, state }) => {
      state.x = world.x[entity];
      state.y = world.y[entity];
      state.since = world.tick;
    });
    onTick(() => beginMovement(world));
    each(Path, (path) => followPath(world, path));
    onTick(() => moveFlyers(world));
  },
});
