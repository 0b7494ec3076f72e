import { Path } from "../../components/path.ts";
import { followPath } from "../../physics/controllers/path.ts";
import { beginMovement, moveKinematics } from "../../physics/movement/move.ts";
import { defineSystem } from "../world/system.ts";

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
    onTick(() => moveKinematics(world));
  },
});
