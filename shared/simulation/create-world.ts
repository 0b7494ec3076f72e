import { placeFixtures } from "../ecs/entities.ts";
import { type Game, levelData } from "../format/game.ts";
import type { Level } from "../format/level.ts";
import { buildStage, type Stage } from "../level/compiled-level.ts";
import { listenedActions } from "../level/reachable.ts";
import type { Engine } from "./engine/engine.ts";
import { installSystems } from "./engine/install.ts";
import { settleArrivals } from "./lifecycle/settle.ts";
import { awaken, spawn } from "./lifecycle/spawn.ts";
import { addRole } from "./players/character-slots.ts";
import { fillWithRivals } from "./players/players.ts";
import { DEFAULT_MAX_ENTITIES } from "./world/limits.ts";
import { World } from "./world/world.ts";

export type { World } from "./world/world.ts";

const stages = new WeakMap<Level, { engine: Engine; stage: Stage }>();

/** A level is prepared once, for all the rooms that play it. */
export function stageOf(engine: Engine, game: Game, level: Level): Stage {
  const known = stages.get(level);
  const stage = known?.engine === engine ? known.stage : buildStage(levelData(game, level), engine);
  stages.set(level, { engine, stage });
  return stage;
}

export function createWorld(
  engine: Engine,
  game: Game,
  level: Level,
  { seed, maxEntities = DEFAULT_MAX_ENTITIES }: { seed: number; maxEntities?: number },
): World {
  const stage = stageOf(engine, game, level);
  const world = new World(stage, seed, maxEntities);
  world.actions = listenedActions(stage, installSystems(world, engine));

  placeFixtures(world);
  for (let entity = 0; entity < stage.fixtures.length; entity++) awaken(world, entity);
  for (const mover of stage.movers) spawn(world, mover);
  if (game.config.characters === "share")
    for (const character of stage.characters) addRole(world, character, undefined);
  settleArrivals(world);
  fillWithRivals(world);
  return world;
}

export function validActions(engine: Engine, game: Game, level: Level): string[] {
  const stage = stageOf(engine, game, level);
  return listenedActions(stage, installSystems(new World(stage, 0, 0), engine));
}
