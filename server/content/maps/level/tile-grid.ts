import type { Vector } from "../../../../shared/schema/fields.ts";
import { around, roundOff } from "../model/geometry.ts";
import type { Properties } from "../model/map-level.ts";
import type { Use } from "./draft.ts";

export interface GridCell {
  column: number;
  row: number;
  use: Use;
}

/** Cells are written in blocks this wide, so that the emptiness between far chunks of a map takes no room. */
const BLOCK = 256;
const SYMBOLS = "#abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
/** Past those, ideographs: there are thousands in a row, and none combines with its neighbour. */
const FIRST_IDEOGRAPH = 0x4e00;

function blockOf(cells: GridCell[], size: number, corner: Vector): Properties {
  const span = around(cells.map(({ column, row }) => ({ x: column, y: row })));
  const rows = Array.from({ length: span.height + 1 }, () => Array<string>(span.width + 1).fill("."));
  const symbols = new Map<Use, string>();
  for (const { column, row, use } of cells) {
    const symbol = symbols.get(use) ?? SYMBOLS[symbols.size] ?? String.fromCodePoint(FIRST_IDEOGRAPH + symbols.size);
    symbols.set(use, symbol);
    rows[row - span.y][column - span.x] = symbol;
  }
  return {
    size,
    x: roundOff(corner.x + span.x * size),
    y: roundOff(corner.y - (span.y + span.height) * size),
    legend: Object.fromEntries([...symbols].map(([use, symbol]) => [symbol, use])),
    rows: rows.map((row) => row.join("")),
  };
}

/** Cells as the `tiles` of a level file. `corner` is the bottom-left one of the cell in column 0 and row 0. */
export function tileLayersOf(cells: GridCell[], size: number, corner: Vector): Properties[] {
  const blocks = new Map<string, GridCell[]>();
  for (const cell of cells) {
    const key = `${Math.floor(cell.column / BLOCK)},${Math.floor(cell.row / BLOCK)}`;
    const block = blocks.get(key) ?? [];
    blocks.set(key, block);
    block.push(cell);
  }
  return [...blocks.values()].map((block) => blockOf(block, size, corner));
}
