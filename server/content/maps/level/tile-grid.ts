import type { Vector } from "../../../../shared/schema/fields.ts";
import { around, roundOff } from "../model/geometry.ts";
import type { Cell, Properties } from "../model/map-level.ts";
import type { Use } from "./draft.ts";

/** What fills a cell, if anything. */
type UseOf = (cell: Cell) => Use | undefined;

/** Cells are written in blocks this wide, so that the emptiness between far chunks of a map takes no room. */
const BLOCK = 256;
const SYMBOLS = "#abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
/** Past those, ideographs: there are thousands in a row, and none combines with its neighbour. */
const FIRST_IDEOGRAPH = 0x4e00;

export function* positionsOf(cells: readonly Cell[]): Iterable<Vector> {
  for (const { column, row } of cells) yield { x: column, y: row };
}

function blockOf(cells: Cell[], useOf: UseOf, size: number, corner: Vector): Properties {
  const span = around(positionsOf(cells));
  const rows = Array.from({ length: span.height + 1 }, () => Array<string>(span.width + 1).fill("."));
  const symbols = new Map<Use, string>();
  for (const cell of cells) {
    const use = useOf(cell);
    if (!use) continue;
    const symbol = symbols.get(use) ?? SYMBOLS[symbols.size] ?? String.fromCodePoint(FIRST_IDEOGRAPH + symbols.size);
    symbols.set(use, symbol);
    rows[cell.row - span.y][cell.column - span.x] = symbol;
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
export function tileLayersOf(cells: Cell[], useOf: UseOf, size: number, corner: Vector): Properties[] {
  const blocks = new Map<string, Cell[]>();
  for (const cell of cells) {
    if (!useOf(cell)) continue;
    const key = `${Math.floor(cell.column / BLOCK)},${Math.floor(cell.row / BLOCK)}`;
    const block = blocks.get(key) ?? [];
    blocks.set(key, block);
    block.push(cell);
  }
  return [...blocks.values()].map((block) => blockOf(block, useOf, size, corner));
}
