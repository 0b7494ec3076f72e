import { OBSTACLE } from "../ecs/flags.ts";
import { insertObstacles } from "../physics/queries.ts";
import { withWorkLimit } from "./world/limits.ts";
import { ignoreUnpredictable } from "./world/prediction.ts";
import type { World } from "./world/world.ts";

/** Units of work for what the systems do with every dynamic entity, a plain move included. */
const DYNAMIC_WORK = 50;

/** Runs one sixtieth of a second. Rooms, prediction, playtests, replays and benchmarks all come through here. */
export const tick = (world: World): void => withWorkLimit(world, runSystems);

function runSystems(world: World): void {
  const { systemRuns, profile, clock } = world;
  world.effects.length = 0;
  world.work.spend(DYNAMIC_WORK * world.dynamics.length);
  // So the grid carries nothing from one tick to the next, and is no state.
  if (world.corrections.steersByCurrentObstacles) insertObstacles(world, OBSTACLE);
  let before = clock?.() ?? 0;
  for (let i = 0; i < systemRuns.length; i++) {
    world.dynamicIndex.restart(systemRuns[i].isStill);
    try {
      systemRuns[i].run();
    } catch (error) {
      ignoreUnpredictable(error);
    }
    if (!profile || !clock) continue;
    const after = clock();
    profile[systemRuns[i].system] += after - before;
    before = after;
  }
  world.dynamicIndex.restart(false);
  world.tick++;
}
