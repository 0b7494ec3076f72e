import type { Slope } from "../../../../shared/format/preset.ts";
import { type CellLayer, type Tile, wordsOf } from "../../../content/maps/model/map-level.ts";

/** Which way a tile that is only named as a slope faces: it leans on the solid cells beside it, or else as it is named. */
export function guessSlope(layer: CellLayer, tile: Tile, name: string, blocks: Set<Tile>): Slope | "left" | "right" {
  const solid = new Set(
    layer.cells.filter((cell) => blocks.has(cell.tile)).map(({ column, row }) => `${column},${row}`),
  );
  const own = layer.cells.filter((cell) => cell.tile === tile);
  const beside = (dx: number, dy: number) =>
    own.filter(({ column, row }) => solid.has(`${column + dx},${row + dy}`)).length;
  const lean = beside(1, 0) - beside(-1, 0);
  const isRight = lean === 0 ? !/\b(left|l|down)\b/.test(wordsOf(name)) : lean > 0;
  if (beside(0, -1) > beside(0, 1)) return { left: Number(!isRight), right: Number(isRight), ceiling: true };
  return isRight ? "right" : "left";
}
