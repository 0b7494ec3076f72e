import { areRelated } from "../../ecs/archetype.ts";
import { Box, EPSILON } from "../../ecs/box.ts";
import type { SpawnDef } from "../../ecs/entity-store.ts";
import { COLLIDABLE, SOLID } from "../../ecs/flags.ts";
import { List } from "../../ecs/list.ts";
import { buildFloorSpans, type FloorSpan } from "./floor-spans.ts";
import { Grid } from "./grid.ts";
import { OccupancyTable } from "./occupancy-table.ts";

/** The broad phase among what never moves. It is built once for a level, and shared by all its worlds. */
export interface StaticBroadphase {
  readonly grid: Grid;
  /** Of the solid static entities, including any that are later destroyed or made dynamic. */
  readonly occupancy: OccupancyTable;
  /** By static entity. */
  readonly floors: readonly (FloorSpan | undefined)[];
  /** Static entities that overlap and have a rule for it, two to a pair. */
  readonly staticPairs: readonly number[];
}

export function buildStaticBroadphase(statics: readonly SpawnDef[]): StaticBroadphase {
  const grid = new Grid(typicalSize(statics));
  const area = new Box();
  grid.reset(statics.length);
  statics.forEach((spawnDef, entity) => {
    grid.insert(entity, areaOf(spawnDef, area));
  });
  const solids = statics.filter(({ archetype }) => archetype.flags & SOLID);
  const occupancy = new OccupancyTable(solids, typicalSize(solids));
  return { grid, occupancy, floors: buildFloorSpans(statics, occupancy), staticPairs: findStaticPairs(statics, grid) };
}

/** The median of a sample's longer sides. */
export function typicalSize(spawnDefs: readonly SpawnDef[]): number {
  const stride = Math.ceil(spawnDefs.length / 200);
  const sizes = spawnDefs.filter((_, i) => i % stride === 0).map(({ width, height }) => Math.max(width, height));
  return Math.max(4, sizes.sort((a, b) => a - b)[sizes.length >> 1] ?? 16);
}

export const areaOf = ({ x, y, width, height }: SpawnDef, area: Box): Box => area.set(x, y, x + width, y + height);

export const spawnDefOverlaps = (
  { x, y, width, height }: SpawnDef,
  area: Omit<Box, "set" | "cover" | "pad">,
): boolean => x < area.right && x + width > area.left && y < area.top && y + height > area.bottom;

function findStaticPairs(statics: readonly SpawnDef[], grid: Grid): number[] {
  const pairs: number[] = [];
  const area = new Box();
  const near = new List();
  statics.forEach((spawnDef, entity) => {
    if (spawnDef.archetype.rules.length === 0) return;
    near.length = 0;
    grid.search(areaOf(spawnDef, area).pad(-EPSILON), near);
    for (const other of near.toArray()) {
      const { archetype } = statics[other];
      const foundFromOther = other <= entity && archetype.rules.length > 0;
      if (foundFromOther || !(archetype.flags & spawnDef.archetype.flags & COLLIDABLE)) continue;
      if (spawnDefOverlaps(statics[other], area) && areRelated(spawnDef.archetype, archetype))
        pairs.push(entity, other);
    }
  });
  return pairs;
}
