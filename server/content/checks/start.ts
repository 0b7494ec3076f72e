import { isAlive } from "../../../shared/ecs/entities.ts";
import { NONE } from "../../../shared/ecs/entity-store.ts";
import { MAX_WORK, WorkLimitError } from "../../../shared/ecs/work-meter.ts";
import type { Game } from "../../../shared/format/game.ts";
import type { Level } from "../../../shared/format/level.ts";
import { createWorld } from "../../../shared/simulation/create-world.ts";
import type { Engine } from "../../../shared/simulation/engine/engine.ts";
import { addPlayer } from "../../../shared/simulation/players/players.ts";
import { tick } from "../../../shared/simulation/tick.ts";
import { TICK_RATE } from "../../../shared/time.ts";

const MAX_TICKS = 8 * TICK_RATE;
/** So that a game that spawns without end is still quick to load. */
const MAX_SPAWNED = 100;

/** How far the first player's character falls with no key held: without end, if it falls out of the level. */
export function fallAtStart(engine: Engine, game: Game, level: Level): number {
  try {
    return simulateFall(engine, game, level);
  } catch (error) {
    // A level that is too busy to run tells nothing of the fall. Its room says what is wrong with it.
    if (error instanceof WorkLimitError) return 0;
    throw error;
  }
}

function simulateFall(engine: Engine, game: Game, level: Level): number {
  const world = createWorld(engine, game, level, { seed: 0, maxEntities: MAX_SPAWNED });
  const { character } = addPlayer(world, 0);
  if (character === NONE) return 0;
  const start = world.y[character];
  const isFalling = () => isAlive(world, character) && world.ground[character] === NONE;
  for (let work = 0; isFalling() && world.status === "playing" && world.tick < MAX_TICKS; work += world.work.lastTick) {
    if (work > MAX_WORK) return 0;
    tick(world);
  }
  const isOut = world.y[character] + world.height[character] < world.level.bounds.bottom;
  return isOut ? Number.POSITIVE_INFINITY : start - world.y[character];
}
