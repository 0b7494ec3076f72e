// The cells that each tile tool covers.
import { type Grid, MOST_CELLS, type Span } from "../../../shared/editing/tiles.ts";
import type { Vector } from "../../../shared/schema/fields.ts";
import type { Box } from "../../play/camera/transform.ts";

export function line(grid: Grid, from: Vector, to: Vector): Span[] {
  const [[column, row], [lastColumn, lastRow]] = [grid.cellAt(from.x, from.y), grid.cellAt(to.x, to.y)];
  const steps = Math.max(Math.abs(lastColumn - column), Math.abs(lastRow - row));
  const along = (first: number, last: number, step: number) =>
    first + Math.round(((last - first) * step) / (steps || 1));
  return Array.from({ length: steps + 1 }, (_, step) =>
    grid.span(along(column, lastColumn, step), along(row, lastRow, step)),
  );
}

export function rectangle(grid: Grid, from: Vector, to: Vector): Span[] {
  const [left, bottom] = grid.cellAt(Math.min(from.x, to.x), Math.min(from.y, to.y));
  const [right, top] = grid.cellAt(Math.max(from.x, to.x), Math.max(from.y, to.y));
  const [columns, rows] = [right - left + 1, top - bottom + 1];
  return columns * rows > MOST_CELLS
    ? []
    : Array.from({ length: rows }, (_, row) => grid.span(left, bottom + row, columns));
}

/** The like cells that touch one another from a point on, as far as the edges of `within`. */
export function flood(grid: Grid, from: Vector, within: Box): Span[] {
  const half = grid.size / 2;
  const [left, bottom] = grid.cellAt(within.x + half, within.y + half);
  const [right, top] = grid.cellAt(within.x + within.width - half, within.y + within.height - half);
  const [columns, rows] = [right - left + 1, top - bottom + 1];
  if (columns <= 0 || rows <= 0 || columns * rows > MOST_CELLS) return [];
  const start = grid.cellAt(from.x, from.y);
  const tile = grid.tile(...start);
  const seen = new Uint8Array(columns * rows);
  const indexOf = (column: number, row: number) => (row - bottom) * columns + column - left;
  const isOpen = (column: number, row: number): boolean =>
    column >= left &&
    column <= right &&
    row >= bottom &&
    row <= top &&
    !seen[indexOf(column, row)] &&
    grid.tile(column, row) === tile;

  const spans: Span[] = [];
  for (const stack = [start]; stack.length > 0; ) {
    const [column, row] = stack.pop() ?? start;
    if (!isOpen(column, row)) continue;
    let [first, last] = [column, column];
    while (isOpen(first - 1, row)) first--;
    while (isOpen(last + 1, row)) last++;
    seen.fill(1, indexOf(first, row), indexOf(last, row) + 1);
    spans.push(grid.span(first, row, last - first + 1));
    for (const next of [row - 1, row + 1]) {
      for (let at = first; at <= last; at++) {
        if (isOpen(at, next) && (at === first || !isOpen(at - 1, next))) stack.push([at, next]);
      }
    }
  }
  return spans;
}
