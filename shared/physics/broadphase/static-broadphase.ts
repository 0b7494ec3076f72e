import { areRelated } from "../../ecs/archetype.ts";
import { Box, EPSILON } from "../../ecs/box.ts";
import { COLLIDABLE, SOLID } from "../../ecs/flags.ts";
import { List } from "../../ecs/list.ts";
import type { StaticTable } from "../../ecs/static-table.ts";
import { LIMITS, LimitError } from "../../format/limits.ts";
import { buildFloorSpans, type FloorSpans } from "./floor-spans.ts";
import { Grid } from "./grid.ts";
import { OccupancyTable } from "./occupancy-table.ts";

/** Cells that all the boxes may cover together. Past this the grid gets coarser. */
const MAX_ENTRIES = 2 ** 23;
const USUAL_NEIGHBOURS = 16;

/** The broad phase among what never moves. It is built once for a level, and shared by all its worlds. */
export interface StaticBroadphase {
  readonly grid: Pick<Grid, "search">;
  /** Of the solid static entities, including any that are later destroyed or made dynamic. */
  readonly occupancy: OccupancyTable;
  readonly floors: FloorSpans;
  /** Static entities that overlap and have a rule for it, two to a pair. */
  readonly staticPairs: readonly number[];
}

export function buildStaticBroadphase(statics: StaticTable): StaticBroadphase {
  const grid = buildGrid(statics);
  const solids = statics.where(({ archetype }) => archetype.flags & SOLID);
  const area = new Box();
  const occupancy = new OccupancyTable(
    solids.length,
    (i) => statics.boxOf(solids[i], area),
    typicalSize(solids.length, (i) => statics.templateOf(solids[i])),
  );
  return { grid, occupancy, floors: buildFloorSpans(statics, occupancy), staticPairs: findStaticPairs(statics, grid) };
}

/** The median of a sample's longer sides. */
export function typicalSize(count: number, sizeAt: (i: number) => { width: number; height: number }): number {
  const sizes: number[] = [];
  for (let i = 0; i < count; i += Math.ceil(count / 200)) sizes.push(Math.max(sizeAt(i).width, sizeAt(i).height));
  return Math.max(4, sizes.sort((a, b) => a - b)[sizes.length >> 1] ?? 16);
}

function buildGrid(statics: StaticTable): Grid {
  const area = new Box();
  for (let size = typicalSize(statics.length, (entity) => statics.templateOf(entity)); ; size *= 2) {
    const grid = new Grid(size);
    let entries = 0;
    for (let entity = 0; entity < statics.length; entity++) entries += grid.entriesFor(statics.boxOf(entity, area));
    if (entries > MAX_ENTRIES) continue;
    grid.reset(statics.length, entries);
    for (let entity = 0; entity < statics.length; entity++) grid.insert(entity, statics.boxOf(entity, area));
    return grid;
  }
}

function findStaticPairs(statics: StaticTable, grid: Grid): number[] {
  const pairs: number[] = [];
  const [area, otherArea, near] = [new Box(), new Box(), new List()];
  let overlaps = 0;
  for (const entity of statics.where(({ archetype }) => archetype.rules.length > 0)) {
    const own = statics.templateOf(entity).archetype;
    near.length = 0;
    grid.search(statics.boxOf(entity, area).pad(-EPSILON), near);
    // Neighbours in the same cells cost as much to look at as what overlaps, but a few are no heap.
    overlaps += Math.max(0, near.length - USUAL_NEIGHBOURS);
    for (let i = 0; i < near.length; i++) {
      const other = near.items[i];
      const { archetype } = statics.templateOf(other);
      const foundFromOther = other <= entity && archetype.rules.length > 0;
      if (foundFromOther || !(archetype.flags & own.flags & COLLIDABLE)) continue;
      if (statics.boxOf(other, otherArea).crosses(area) && areRelated(own, archetype)) pairs.push(entity, other);
    }
    if (Math.max(overlaps, pairs.length) > 2 * LIMITS.staticOverlapsPerLevel) {
      throw new LimitError(
        `more than ${LIMITS.staticOverlapsPerLevel} pairs of objects with collision rules overlap, which is the limit.`,
      );
    }
  }
  return pairs;
}
