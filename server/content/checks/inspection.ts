import { placeFixtures, placeMover } from "../../../shared/ecs/entities.ts";
import { NONE, Space } from "../../../shared/ecs/entity-store.ts";
import { BODY } from "../../../shared/ecs/flags.ts";
import type { Game } from "../../../shared/format/game.ts";
import type { Level } from "../../../shared/format/level.ts";
import type { Preset } from "../../../shared/format/preset.ts";
import { reachableKinds } from "../../../shared/level/reachable.ts";
import { isEmbedded } from "../../../shared/physics/movement/depenetrate.ts";
import { fileObstacles } from "../../../shared/physics/queries.ts";
import { stageOf } from "../../../shared/simulation/create-world.ts";
import type { Engine } from "../../../shared/simulation/engine/engine.ts";

/** The indexes in a level's `objects` of the bodies that start inside a solid. */
export function embeddedObjects(engine: Engine, game: Game, level: Level): number[] {
  const stage = stageOf(engine, game, level);
  const space = new Space(stage);
  placeFixtures(space);
  [...stage.movers, ...stage.characters].forEach((seed, i) => {
    placeMover(space, stage.fixtures.length + i, seed);
  });
  fileObstacles(space);
  return space.movers
    .toArray()
    .filter((entity) => space.flags[entity] & BODY && space.origin[entity] !== NONE && isEmbedded(space, entity))
    .map((entity) => space.origin[entity])
    .sort((a, b) => a - b);
}

/** The presets that a level places, and all that those can spawn or turn into. */
export const reachablePresets = (engine: Engine, game: Game, level: Level): Preset[] =>
  reachableKinds(stageOf(engine, game, level)).map(({ preset }) => preset);
