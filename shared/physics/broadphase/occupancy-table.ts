import { Box, EPSILON } from "../../ecs/box.ts";

/** A larger level gets coarser cells, which only makes fewer areas count as clear. */
const MAX_CELLS = 2 ** 21;
/** Units. Edges are moved in by this, so that rounding never puts one on a grid line into the next cell. */
const INSET = EPSILON / 4;

/** A summed-area table over the cells of some rectangles. It tells in constant time that an area is clear of them. */
export class OccupancyTable {
  private readonly scale: number;
  private readonly firstColumn: number;
  private readonly firstRow: number;
  private readonly columns: number;
  private readonly rows: number;
  /** For each corner of a cell, the counts of all the cells below it and to its left, added up. */
  private readonly sums: Int32Array;

  constructor(count: number, rectangleAt: (i: number) => Box, cellSize: number) {
    const all = count > 0 ? new Box() : new Box().set(0, 0, 0, 0);
    for (let i = 0; i < count; i++) {
      const { left, bottom, right, top } = rectangleAt(i);
      all.cover(left, bottom, 0, 0).cover(right, top, 0, 0);
    }
    let scale = 1 / cellSize;
    while (((all.right - all.left) * scale + 2) * ((all.top - all.bottom) * scale + 2) > MAX_CELLS) scale /= 2;
    this.scale = scale;
    this.firstColumn = Math.floor(all.left * scale);
    this.firstRow = Math.floor(all.bottom * scale);
    this.columns = this.cellOf(all.right, this.firstColumn, MAX_CELLS) + 1;
    this.rows = this.cellOf(all.top, this.firstRow, MAX_CELLS) + 1;

    // Marks at its four corners add up to 1 in each of a rectangle's cells, and those add up to the table.
    const stride = this.columns + 2;
    const sums = new Int32Array(stride * (this.rows + 2));
    for (let i = 0; i < count; i++) {
      const box = rectangleAt(i);
      const left = this.cellOf(box.left + INSET, this.firstColumn, this.columns) + 1;
      const right = this.cellOf(box.right - INSET, this.firstColumn, this.columns) + 2;
      const below = (this.cellOf(box.bottom + INSET, this.firstRow, this.rows) + 1) * stride;
      const above = (this.cellOf(box.top - INSET, this.firstRow, this.rows) + 2) * stride;
      sums[below + left]++;
      sums[below + right]--;
      sums[above + left]--;
      sums[above + right]++;
    }
    this.sums = accumulate(accumulate(sums, stride), stride);
  }

  /** The rectangles in each cell that an area reaches, added up. With 0 the area is clear. */
  countIn(area: Box): number {
    const { sums, columns, rows, firstColumn, firstRow } = this;
    const left = this.cellOf(area.left, firstColumn, columns);
    const right = this.cellOf(area.right, firstColumn - 1, columns);
    const below = this.cellOf(area.bottom, firstRow, rows) * (columns + 2);
    const above = this.cellOf(area.top, firstRow - 1, rows) * (columns + 2);
    return (sums[above + right] - sums[above + left] - sums[below + right] + sums[below + left]) | 0;
  }

  /** Counted from the cell `first`, and kept between 0 and `last`. */
  private cellOf(position: number, first: number, last: number): number {
    const cell = Math.floor(position * this.scale) - first;
    return cell > 0 ? (cell < last ? cell | 0 : last) : 0;
  }
}

/** Adds to each number of a table all those below it and to its left. The first row and column hold 0. */
function accumulate(table: Int32Array, stride: number): Int32Array {
  for (let start = stride; start < table.length; start += stride) {
    for (let at = start + 1; at < start + stride; at++) {
      table[at] += table[at - 1] + table[at - stride] - table[at - stride - 1];
    }
  }
  return table;
}
