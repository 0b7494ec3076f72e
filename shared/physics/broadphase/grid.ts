import type { Box } from "../../ecs/box.ts";
import { type List, resized } from "../../ecs/list.ts";

// One entry for each cell that a box covers. Entry 0 is never used, so that 0 can end a chain.
const ENTITY = 0;
const NEXT = 1;
const COLUMN = 2;
const ROW = 3;
const ENTRY_SIZE = 4;

// The low bits of ENTITY tell that the box also covers the cell to the left, or the one below.
const CONTINUES_LEFT = 1;
const CONTINUES_DOWN = 2;

/** A box that covers more cells than this is returned by every search instead. */
export const MAX_CELLS = 2048;
/** Odd, and far from any simple fraction of a power of two, so that rows spread evenly over the buckets. */
const ROW_STRIDE = 40_503;
const BUCKETS_PER_BOX = 4;
const MIN_BUCKETS = 16;
/** Units of work to insert a box in one cell. It bounds the memory of a grid that is filled in a tick, too. */
export const CELL_WORK = 8;

export const hashOfCell = (column: number, row: number): number => (column + Math.imul(row, ROW_STRIDE)) | 0;
export const bucketsFor = (boxes: number): number => 1 << (32 - Math.clz32(Math.max(1, boxes * BUCKETS_PER_BOX - 1)));

/** A hashed uniform grid. It has no edges and no bad direction, and its memory follows what it holds. */
export class Grid {
  private readonly scale: number;
  private buckets = new Int32Array(MIN_BUCKETS);
  private entries = new Int32Array(16 * ENTRY_SIZE);
  /** How many of them are in use: a power of two. */
  private bucketCount = MIN_BUCKETS;
  private end = ENTRY_SIZE;
  private readonly huge: number[] = [];

  constructor(cellSize: number) {
    this.scale = 1 / cellSize;
  }

  /** Empties the grid, ready for about this many boxes. Unless it `shrinks`, it keeps as many buckets as it ever had. */
  reset(boxes: number, entries = 0, shrinks = true): void {
    if ((entries + 1) * ENTRY_SIZE > this.entries.length) this.entries = new Int32Array((entries + 1) * ENTRY_SIZE);
    this.bucketCount = Math.max(bucketsFor(boxes), shrinks ? MIN_BUCKETS : this.bucketCount);
    if (this.bucketCount > this.buckets.length) this.buckets = new Int32Array(this.bucketCount);
    else this.buckets.fill(0, 0, this.bucketCount);
    this.end = ENTRY_SIZE;
    while (this.huge.length > 0) this.huge.pop();
  }

  /** How many entries `insert` would make for a box. */
  entriesFor({ left, bottom, right, top }: Box): number {
    const span = (from: number, to: number): number => Math.ceil(to * this.scale) - Math.floor(from * this.scale);
    const cells = span(left, right) * span(bottom, top);
    return cells > MAX_CELLS ? 0 : cells;
  }

  /** Returns how many entries it has made. */
  insert(entity: number, box: Box): number {
    const { scale, buckets } = this;
    const left = Math.floor(box.left * scale) | 0;
    const bottom = Math.floor(box.bottom * scale) | 0;
    // An edge that lies on a grid line does not reach the next cell, so an aligned tile takes just one.
    const right = (Math.ceil(box.right * scale) - 1) | 0;
    const top = (Math.ceil(box.top * scale) - 1) | 0;
    const cells = (right - left + 1) * (top - bottom + 1);
    if (cells > MAX_CELLS || right < left || top < bottom) {
      this.huge.push(entity);
      return 1;
    }
    let end = this.end;
    if (end + cells * ENTRY_SIZE > this.entries.length) {
      this.entries = resized(this.entries, 2 * (end + cells * ENTRY_SIZE));
    }
    const { entries } = this;
    for (let row = bottom; row <= top; row++) {
      for (let column = left; column <= right; column++, end += ENTRY_SIZE) {
        const bucket = hashOfCell(column, row) & (this.bucketCount - 1);
        entries[end + ENTITY] =
          (entity << 2) | (column > left ? CONTINUES_LEFT : 0) | (row > bottom ? CONTINUES_DOWN : 0);
        entries[end + NEXT] = buckets[bucket];
        entries[end + COLUMN] = column;
        entries[end + ROW] = row;
        buckets[bucket] = end;
      }
    }
    this.end = end;
    return cells;
  }

  /**
   * Adds to a list, once each, the entities that share a cell with an area. They may lie just outside it.
   * Returns how many cells and entries it has read.
   */
  search(area: Box, found: List): number {
    const { scale, buckets, entries, huge } = this;
    const left = Math.floor(area.left * scale) | 0;
    const bottom = Math.floor(area.bottom * scale) | 0;
    const right = Math.floor(area.right * scale) | 0;
    const top = Math.floor(area.top * scale) | 0;
    for (let i = 0; i < huge.length; i++) found.push(huge[i]);

    let steps = (right - left + 1) * (top - bottom + 1);
    if (steps > this.bucketCount) {
      this.scan(left, bottom, right, top, found);
      return this.end / ENTRY_SIZE;
    }
    if (right < left || top < bottom) return 0;
    for (let row = bottom; row <= top; row++) {
      for (let column = left; column <= right; column++) {
        for (let at = buckets[hashOfCell(column, row) & (this.bucketCount - 1)]; at !== 0; at = entries[at + NEXT]) {
          steps++;
          if (entries[at + COLUMN] !== column || entries[at + ROW] !== row) continue;
          if (isFirstSharedCell(entries[at + ENTITY], column > left, row > bottom))
            found.push(entries[at + ENTITY] >> 2);
        }
      }
    }
    return steps;
  }

  /** For an area with more cells than the grid has buckets, reading every entry is quicker. */
  private scan(left: number, bottom: number, right: number, top: number, found: List): void {
    const { entries } = this;
    for (let at = ENTRY_SIZE; at < this.end; at += ENTRY_SIZE) {
      const column = entries[at + COLUMN];
      const row = entries[at + ROW];
      if (column < left || column > right || row < bottom || row > top) continue;
      if (isFirstSharedCell(entries[at + ENTITY], column > left, row > bottom)) found.push(entries[at + ENTITY] >> 2);
    }
  }
}

/** A box in several cells is reported from the first one that it shares with the area searched. */
const isFirstSharedCell = (entry: number, searchedLeft: boolean, searchedBelow: boolean): boolean =>
  (entry & ((searchedLeft ? CONTINUES_LEFT : 0) | (searchedBelow ? CONTINUES_DOWN : 0))) === 0;
