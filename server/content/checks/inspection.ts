import { placeDynamic, placeStatics } from "../../../shared/ecs/entities.ts";
import { NONE } from "../../../shared/ecs/entity-store.ts";
import { BODY } from "../../../shared/ecs/flags.ts";
import type { Game } from "../../../shared/format/game.ts";
import type { Level } from "../../../shared/format/level.ts";
import type { Preset } from "../../../shared/format/preset.ts";
import { reachableArchetypes } from "../../../shared/level/reachable.ts";
import { isEmbedded } from "../../../shared/physics/movement/depenetrate.ts";
import { PhysicsWorld } from "../../../shared/physics/physics-world.ts";
import { insertObstacles } from "../../../shared/physics/queries.ts";
import { compiledLevelOf } from "../../../shared/simulation/create-world.ts";
import type { Engine } from "../../../shared/simulation/engine/engine.ts";

/** The indexes in a level's `objects` of the bodies that start inside a solid. */
export function embeddedObjects(engine: Engine, game: Game, level: Level): number[] {
  const compiled = compiledLevelOf(engine, game, level);
  const world = new PhysicsWorld(compiled);
  placeStatics(world);
  [...compiled.dynamics, ...compiled.characters].forEach((spawnDef, i) => {
    placeDynamic(world, compiled.statics.length + i, spawnDef);
  });
  insertObstacles(world);
  return world.dynamics
    .toArray()
    .filter((entity) => world.flags[entity] & BODY && world.origin[entity] !== NONE && isEmbedded(world, entity))
    .map((entity) => world.origin[entity])
    .sort((a, b) => a - b);
}

/** The presets that a level places, and all that those can spawn or turn into. */
export const reachablePresets = (engine: Engine, game: Game, level: Level): Preset[] =>
  reachableArchetypes(compiledLevelOf(engine, game, level)).map(({ preset }) => preset);
