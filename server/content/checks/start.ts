import { isAlive } from "../../../shared/ecs/entities.ts";
import { NONE } from "../../../shared/ecs/entity-store.ts";
import type { Game } from "../../../shared/format/game.ts";
import type { Level } from "../../../shared/format/level.ts";
import { createWorld } from "../../../shared/simulation/create-world.ts";
import type { Engine } from "../../../shared/simulation/engine/engine.ts";
import { addPlayer } from "../../../shared/simulation/players/players.ts";
import { tick } from "../../../shared/simulation/tick.ts";
import { TICK_RATE } from "../../../shared/time.ts";

const MAX_TICKS = 8 * TICK_RATE;

/** How far the first player's character falls with no key held: without end, if it falls out of the level. */
export function fallAtStart(engine: Engine, game: Game, level: Level): number {
  const world = createWorld(engine, game, level, { seed: 0 });
  const { character } = addPlayer(world, 0);
  if (character === NONE) return 0;
  const start = world.y[character];
  const isFalling = () => isAlive(world, character) && world.ground[character] === NONE;
  while (isFalling() && world.status === "playing" && world.tick < MAX_TICKS) tick(world);
  const isOut = world.y[character] + world.height[character] < world.level.bounds.bottom;
  return isOut ? Number.POSITIVE_INFINITY : start - world.y[character];
}
