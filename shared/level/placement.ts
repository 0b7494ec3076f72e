import type { Archetype } from "../ecs/archetype.ts";
import { Box } from "../ecs/box.ts";
import { NONE } from "../ecs/entity-store.ts";
import { CHARACTER } from "../ecs/flags.ts";
import { type SpawnDef, StaticTable } from "../ecs/static-table.ts";
import { countTiles, forEachTile, type Level, type PresetUse } from "../format/level.ts";
import { LIMITS, LimitError } from "../format/limits.ts";

/** All that a level places. */
export interface PlacedObjects {
  statics: StaticTable;
  dynamics: SpawnDef[];
  characters: SpawnDef[];
  /** The box around them. */
  placed: Box;
}

/** Whether it has components, or rules other than for collisions. */
export const isActive = ({ components, preset }: Archetype): boolean =>
  components.length +
    preset.onSpawn.length +
    preset.onSignal.length +
    preset.onCondition.length +
    preset.onInput.length >
  0;

const moves = ({ archetype, velocity }: SpawnDef): boolean => archetype.moves || velocity.x !== 0 || velocity.y !== 0;

export function placeObjects(level: Level, archetypeOf: (use: PresetUse) => Archetype): PlacedObjects {
  const statics = new StaticTable(countTiles(level.tiles) + level.objects.length);
  const all: PlacedObjects = { statics, dynamics: [], characters: [], placed: new Box() };
  let objectCount = level.objects.length;

  /** Returns what places one copy. */
  function prepare(template: SpawnDef): (x: number, y: number) => void {
    const list = template.archetype.flags & CHARACTER ? all.characters : moves(template) ? all.dynamics : undefined;
    const index = list ? NONE : statics.addTemplate(template);
    const countsAsObject = template.isTile && (list || isActive(template.archetype));
    return (x, y) => {
      if (countsAsObject && ++objectCount > LIMITS.objectsPerLevel) {
        throw new LimitError(
          `objects, with the tiles that move or have components, are over the limit of ${LIMITS.objectsPerLevel}.`,
        );
      }
      all.placed.cover(x, y, template.width, template.height);
      if (list) list.push(template.isTile ? { ...template, x, y } : template);
      else statics.add(index, x, y);
    };
  }

  for (const layer of level.tiles) {
    const { size } = layer;
    const placers = new Map<PresetUse, ReturnType<typeof prepare>>();
    const prepareTile = (archetype: Archetype) =>
      prepare({
        archetype,
        x: 0,
        y: 0,
        width: size,
        height: size,
        velocity: archetype.preset.velocity,
        origin: NONE,
        isTile: true,
      });
    forEachTile(layer, (use, x, y) => {
      if (!placers.has(use)) placers.set(use, prepareTile(archetypeOf(use)));
      placers.get(use)?.(x, y);
    });
  }
  level.objects.forEach((object, origin) => {
    const archetype = archetypeOf(object);
    const { x, y, width, height, velocity = archetype.preset.velocity } = object;
    prepare({ archetype, x, y, width, height, velocity, origin, isTile: false })(x, y);
  });
  return all;
}
