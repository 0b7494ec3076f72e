import { Box, EPSILON } from "../../ecs/box.ts";
import { FILTERED_SOLID, SOLID } from "../../ecs/flags.ts";
import type { OccupancyTable } from "./occupancy-table.ts";

/** The heights of free space to look for, in tiles, largest first. */
const HEADROOMS = [3, 2, 1];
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

type StaticEntity = { x: number; y: number; width: number; isTile: boolean; archetype: { flags: number } };

/** The floor span that each static entity belongs to, if any. */
export function buildFloorSpans(
  statics: readonly StaticEntity[],
  occupancy: OccupancyTable,
): (FloorSpan | undefined)[] {
  const area = new Box();
  let floor: FloorSpan | undefined;
  return statics.map((staticEntity, entity) => {
    const { x, y, width: tileSize } = staticEntity;
    const top = y + tileSize;
    const solidsIn = (low: number, high: number) => occupancy.countIn(area.set(x, low, x + tileSize, high).pad(-INSET));
    const isPlain =
      staticEntity.isTile &&
      (staticEntity.archetype.flags & (SOLID | FILTERED_SOLID)) === SOLID &&
      solidsIn(y, top) === 1;
    const headroom = tileSize * ((isPlain && HEADROOMS.find((tiles) => !solidsIn(top, top + tiles * tileSize))) || 0);

    if (floor?.right === x && floor.top === top && floor.tileSize === tileSize && floor.headroom === headroom) {
      floor.right += tileSize;
    } else {
      floor = headroom > 0 ? { first: entity, tileSize, left: x, right: x + tileSize, top, headroom } : undefined;
    }
    return floor;
  });
}
