import { Box, EPSILON } from "../../ecs/box.ts";
import { PICKY, SOLID } from "../../ecs/flags.ts";
import type { Clearance } from "./occupancy-table.ts";

/** In tiles, from the most that is worth knowing of. */
const HEADROOMS = [3, 2, 1];
/** Units. It keeps an area out of the cells that it only borders. */
const INSET = EPSILON / 2;

/** A row of tiles that can be walked over with no search: solid for all, overlapped by no solid, and open above. */
export interface Floor {
  /** The entity of its leftmost tile. The others follow. */
  readonly first: number;
  readonly tileSize: number;
  readonly left: number;
  right: number;
  readonly top: number;
  /** How far above it there is no solid fixture. */
  readonly headroom: number;
}

type Fixture = { x: number; y: number; width: number; isTile: boolean; kind: { flags: number } };

/** The floor that each fixture is part of, if any. */
export function surveyFloors(fixtures: readonly Fixture[], clearance: Clearance): (Floor | undefined)[] {
  const area = new Box();
  let floor: Floor | undefined;
  return fixtures.map((fixture, entity) => {
    const { x, y, width: tileSize } = fixture;
    const top = y + tileSize;
    const solidsIn = (low: number, high: number) => clearance.countIn(area.set(x, low, x + tileSize, high).pad(-INSET));
    const isPlain = fixture.isTile && (fixture.kind.flags & (SOLID | PICKY)) === SOLID && solidsIn(y, top) === 1;
    const headroom = tileSize * ((isPlain && HEADROOMS.find((tiles) => !solidsIn(top, top + tiles * tileSize))) || 0);

    if (floor?.right === x && floor.top === top && floor.tileSize === tileSize && floor.headroom === headroom) {
      floor.right += tileSize;
    } else {
      floor = headroom > 0 ? { first: entity, tileSize, left: x, right: x + tileSize, top, headroom } : undefined;
    }
    return floor;
  });
}
