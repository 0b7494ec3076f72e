// The meter must see what a tick costs. This check reads the clock, so no test runs it on the real engine.
import { MAX_WORK, WorkLimitError } from "../../../shared/ecs/work-meter.ts";
import { restoreWorld, saveWorld } from "../../../shared/simulation/state/save.ts";
import { Fault, isOver, load, type Match, newWorld, Runaway, step } from "../play.ts";

/** A tick that spends the whole meter may take 100 ms. */
const MS_PER_WORK = 100 / MAX_WORK;
/** What grows only with the number of objects is not metered, since the room's limits bound it. */
const MS_PER_OBJECT = 0.02;
const BASE_MS = 2;
/** For running from source, where the tick is slower than in the build. */
const SLACK = 3;
const COPIES = 25;
const TICKS = 8;
/** One game in so many is checked, since a crowd is costly. */
const EVERY = 50;

function cpuMs(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** Plays the game with many copies of each object. */
export function checkWork(match: Match, clock = cpuMs): void {
  if (match.seed % EVERY !== 0) return;
  const crowded = load(match.engine, { ...match, files: withCrowds(match.files), ticks: TICKS });
  const world = newWorld(crowded, { maxEntities: 500 });

  while (!isOver(crowded, world)) {
    const before = saveWorld(world);
    // Compiling and collecting garbage slow one run of a tick, but not all.
    for (let run = 1; ; run++) {
      const [objects, start] = [world.dynamics.length, clock()];
      try {
        step(crowded, world);
      } catch (error) {
        if (error instanceof WorkLimitError) return;
        // A costly tick is just what this check wants to time.
        if (!(error instanceof Runaway)) throw error;
        if (world.work.lastTick > MAX_WORK) return;
      }
      const [ms, work] = [clock() - start, world.work.lastTick];
      if (ms <= SLACK * (BASE_MS + Math.max(objects, world.dynamics.length) * MS_PER_OBJECT + work * MS_PER_WORK))
        break;
      if (run === 5)
        throw new Fault(
          "work is not metered",
          `tick ${world.tick} takes ${ms} ms for ${work} of work, ${objects} objects`,
        );
      restoreWorld(world, before);
    }
  }
}

function withCrowds(files: Match["files"]): Match["files"] {
  const copies = (object) =>
    Array.from({ length: object.id ? COPIES : 1 }, (_, i) =>
      i === 0 ? object : { name: object.name, x: (object.x ?? 0) + (i % 5) * 32, y: (object.y ?? 0) + i * 20 },
    );
  return Object.fromEntries(
    Object.entries(files).map(([path, file]) => [
      path,
      file.objects ? { ...file, objects: file.objects.flatMap(copies) } : file,
    ]),
  );
}
