import { type Game, levelData } from "../../shared/format/game.ts";
import type { Level } from "../../shared/format/level.ts";
import { placeFixtures } from "../../shared/physics/entities.ts";
import { buildStage, type Stage } from "../../shared/physics/stage.ts";
import { settleArrivals } from "./arrivals.ts";
import type { Engine } from "./engine.ts";
import { installSystems } from "./install.ts";
import { DEFAULT_MAX_ENTITIES } from "./limits.ts";
import { fillWithRivals } from "./players.ts";
import { listenedActions } from "./reach.ts";
import { addRole } from "./roles.ts";
import { awaken, spawn } from "./spawn.ts";
import { World } from "./state.ts";

export type { World } from "./state.ts";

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
