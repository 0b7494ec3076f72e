import { loadStatic, placeStatics } from "../ecs/entities.ts";
import { type Game, levelData } from "../format/game.ts";
import type { Level } from "../format/level.ts";
import { type CompiledLevel, compileLevel } from "../level/compiled-level.ts";
import type { Engine } from "./engine/engine.ts";
import { installSystems } from "./engine/install.ts";
import { listenedActions } from "./engine/valid-actions.ts";
import { settleSpawns } from "./lifecycle/settle.ts";
import { activate, spawn } from "./lifecycle/spawn.ts";
import { addSlot } from "./players/character-slots.ts";
import { fillWithRivals } from "./players/players.ts";
import { withWorkLimit } from "./world/limits.ts";
import { World, type WorldOptions } from "./world/world.ts";

const compiledLevels = new WeakMap<Level, { engine: Engine; compiled: CompiledLevel }>();

/** A level is prepared once, for all the rooms that play it. */
export function compiledLevelOf(engine: Engine, game: Game, level: Level): CompiledLevel {
  const known = compiledLevels.get(level);
  const compiled = known?.engine === engine ? known.compiled : compileLevel(levelData(game, level), engine);
  compiledLevels.set(level, { engine, compiled });
  return compiled;
}

/** A world with its systems and all that never moves. */
export function createStaticWorld(engine: Engine, level: CompiledLevel, options: WorldOptions): World {
  const world = new World(level, options);
  world.actions = listenedActions(world, installSystems(world, engine));
  placeStatics(world);
  world.population.set(level.inactivePopulation);
  for (const entity of [...level.staticPairs, ...level.activeStatics].sort((a, b) => a - b)) loadStatic(world, entity);
  for (const entity of level.activeStatics) activate(world, entity);
  return world;
}

export function createWorld(engine: Engine, game: Game, level: Level, options: WorldOptions): World {
  const compiled = compiledLevelOf(engine, game, level);
  const world = createStaticWorld(engine, compiled, options);
  for (const spawnDef of compiled.dynamics) spawn(world, spawnDef);
  if (game.config.characters === "share")
    for (const character of compiled.characters) addSlot(world, character, undefined);
  withWorkLimit(world, settleSpawns);
  fillWithRivals(world);
  return world;
}

const actionsOfLevels = new WeakMap<CompiledLevel, readonly string[]>();

/** A level's input actions, with no world running. */
export function validActions(engine: Engine, game: Game, level: Level): readonly string[] {
  const compiled = compiledLevelOf(engine, game, level);
  const known = actionsOfLevels.get(compiled);
  if (known) return known;
  const world = new World(compiled, { seed: 0 });
  const actions = listenedActions(world, installSystems(world, engine));
  actionsOfLevels.set(compiled, actions);
  return actions;
}
