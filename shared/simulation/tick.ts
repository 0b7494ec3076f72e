import type { World } from "./world/world.ts";

/** Runs one sixtieth of a second. Rooms, playtests, replays and benchmarks all come through here. */
export function tick(world: World): void {
  const { systemRuns, profile, clock } = world;
  world.effects.length = 0;
  if (profile && clock) {
    let before = clock();
    for (const { system, run } of systemRuns) {
      run();
      const after = clock();
      profile[system] += after - before;
      before = after;
    }
  } else {
    for (let i = 0; i < systemRuns.length; i++) systemRuns[i].run();
  }
  world.tick++;
}
