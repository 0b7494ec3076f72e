import { Box, EPSILON } from "../../ecs/box.ts";
import { FILTERED_SOLID, SOLID } from "../../ecs/flags.ts";
import type { ReadonlyColumn } from "../../ecs/list.ts";
import type { StaticTable } from "../../ecs/static-table.ts";
import type { OccupancyTable } from "./occupancy-table.ts";

/** The heights of free space to look for, in tiles, largest first. */
const HEADROOMS = [3, 2, 1];
/** They only save time, so a level that would have more does without the rest. */
const MAX_SPANS = 100_000;
/** Units. It keeps an area out of the cells that it only borders. */
const INSET = EPSILON / 2;

/** A row of tiles that can be walked over with no search: solid for all, overlapped by no solid, and open above. */
export interface FloorSpan {
  /** The entity of its leftmost tile. The others follow. */
  readonly first: number;
  readonly tileSize: number;
  readonly left: number;
  right: number;
  readonly top: number;
  /** How far above it there is no solid static entity. */
  readonly headroom: number;
}

export interface FloorSpans {
  /** The first is none. */
  readonly spans: readonly (Readonly<FloorSpan> | undefined)[];
  /** By static entity, the index of the span that it belongs to. */
  readonly indexes: ReadonlyColumn;
}

export function buildFloorSpans(statics: StaticTable, occupancy: OccupancyTable): FloorSpans {
  const spans: (FloorSpan | undefined)[] = [undefined];
  const indexes = new Int32Array(statics.length);
  const area = new Box();
  let floor: FloorSpan | undefined;
  for (let entity = 0; entity < statics.length && spans.length < MAX_SPANS; entity++) {
    const { width: tileSize, isTile, archetype } = statics.templateOf(entity);
    const [x, y] = [statics.x[entity], statics.y[entity]];
    const top = y + tileSize;
    const solidsIn = (low: number, high: number) => occupancy.countIn(area.set(x, low, x + tileSize, high).pad(-INSET));
    const isPlain = isTile && (archetype.flags & (SOLID | FILTERED_SOLID)) === SOLID && solidsIn(y, top) === 1;
    const headroom = tileSize * ((isPlain && HEADROOMS.find((tiles) => !solidsIn(top, top + tiles * tileSize))) || 0);

    if (floor?.right === x && floor.top === top && floor.tileSize === tileSize && floor.headroom === headroom) {
      floor.right += tileSize;
    } else {
      floor = headroom > 0 ? { first: entity, tileSize, left: x, right: x + tileSize, top, headroom } : undefined;
      if (floor) spans.push(floor);
    }
    indexes[entity] = floor ? spans.length - 1 : 0;
  }
  return { spans, indexes };
}
