// Reading and painting a level's tile layer, in the form that its file has.
import { isEqual, isObject, type Json, type JsonObject, numberIn, objectIn, withoutKeys } from "./documents.ts";

/** A legend's entry, or `null` for an empty cell. */
export type Tile = JsonObject | null;

/** Cells side by side: the middle of the leftmost, in units, and their number. Units stay put as a layer grows. */
export type Span = [x: number, y: number, count: number];

/** A layer's edges, in units. */
export type Extent = [left: number, bottom: number, right: number, top: number];

export interface Paint {
  tile: Tile;
  spans: Span[];
  /** Paints only the cells that hold this. */
  only?: Tile;
  /** How to write the tile, if the legend still gives that symbol this meaning. */
  symbol?: string;
  shrink?: Shrink;
}

/** Afterwards takes away what an earlier paint added to the layer, as far as it is empty again. */
interface Shrink {
  /** Drops the rows and columns outside this. */
  to: Extent;
  /** Drops the tile of `only` from the legend. */
  legend: boolean;
  /** The rows that were shorter, as they were. */
  rows?: Span[];
  /** The fields that the layer did not have. */
  absent?: string[];
}

/** Columns times rows. It bounds what one stroke far from the rest can add to a file. */
export const MOST_CELLS = 4_000_000;

/** The fields that painting may add to a layer, each with the value that means the same as leaving it out. */
const EMPTY_LAYER: JsonObject = { x: 0, y: 0, legend: {}, rows: [] };

const SYMBOLS = "#=%@&+*xo^~<>/abcdefghijklmnpqrstuvwyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";
/** Where further symbols come from: a block of thousands of characters, all in their normal form. */
const FIRST_IDEOGRAPH = 0x4e00;

const plain = (symbol: string): string => symbol.replace(/\uFE0E|\uFE0F/g, "");
const isBlank = (symbol: string | undefined): boolean => !symbol || ". \u00A0".includes(symbol);

/** A row's symbols, by index. Most rows serve as they are. */
const symbolsOf = (row: string): ArrayLike<string> =>
  /[\uD800-\uDFFF]|\uFE0E|\uFE0F/.test(row) ? (row.match(/.[\uFE0E\uFE0F]?/gsu) ?? []) : row;

/** A layer's cells, by column from the left and row from the bottom. */
export class Grid {
  readonly size: number;
  readonly x: number;
  readonly y: number;
  readonly columns: number;
  readonly rows: ArrayLike<string>[];
  readonly legend: Map<string, JsonObject>;

  constructor(layer: JsonObject) {
    const size = numberIn(layer.size, 0);
    this.size = size > 0 ? size : 16;
    this.x = numberIn(layer.x, 0);
    this.y = numberIn(layer.y, 0);
    this.rows = (Array.isArray(layer.rows) ? layer.rows : []).map((row) => symbolsOf(String(row))).reverse();
    this.columns = this.rows.reduce((most, row) => Math.max(most, row.length), 0);
    const entries = Object.entries(objectIn(layer.legend));
    this.legend = new Map(entries.flatMap(([symbol, tile]) => (isObject(tile) ? [[plain(symbol), tile]] : [])));
  }

  get extent(): Extent {
    return [this.x, this.y, this.x + this.columns * this.size, this.y + this.rows.length * this.size];
  }

  cellAt(x: number, y: number): [column: number, row: number] {
    return [Math.floor((x - this.x) / this.size), Math.floor((y - this.y) / this.size)];
  }

  span(column: number, row: number, count = 1): Span {
    return [this.x + (column + 0.5) * this.size, this.y + (row + 0.5) * this.size, count];
  }

  tile(column: number, row: number): Tile {
    return this.tileOf(this.rows[row]?.[column]);
  }

  /** A symbol that the legend lacks counts as empty. */
  tileOf(symbol: string | undefined): Tile {
    return symbol === undefined ? null : (this.legend.get(symbol.length > 1 ? plain(symbol) : symbol) ?? null);
  }
}

/** The painted layer, and the paints that take it back. A paint that would pass `MOST_CELLS` does nothing. */
export function paint(layer: JsonObject, stroke: Paint): { layer: JsonObject; undo: Paint[] } {
  const { tile, spans, only, shrink } = stroke;
  const grid = new Grid(layer);
  const cells = new Cells(grid);
  if (tile && !cells.canGrowTo(spans)) return { layer, undo: [] };
  const asked = stroke.symbol && isEqual(grid.tileOf(stroke.symbol), tile) ? stroke.symbol : undefined;
  const known = tile && (asked ?? [...grid.legend].find(([, entry]) => isEqual(entry, tile))?.[0]);
  const symbol = tile ? (known ?? freeSymbol(grid, String(tile.name))) : (asked ?? cells.blank);
  const replaced = new Map<string | undefined, Span[]>();
  const isPaintable = new Map([null, ...grid.legend.values()].map((old) => [old, mayReplace(old, tile, only)]));
  // Erasing also clears a symbol that the legend lacks, and its undo brings that back.
  const swapsStray = (old: string | undefined): boolean =>
    !tile && !only && old !== undefined && !grid.tileOf(old) && isBlank(old) !== isBlank(symbol);

  for (const [x, y, count] of spans) {
    const [first, row] = grid.cellAt(x, y);
    for (let column = first; column < Math.min(first + count, tile ? Infinity : grid.columns); column++) {
      const old = grid.rows[row]?.[column];
      if (!isPaintable.get(grid.tileOf(old)) && !swapsStray(old)) continue;
      cells.set(column, row, symbol);
      addCell(replaced, old, grid, column, row);
    }
  }
  if (replaced.size === 0) return { layer, undo: [] };

  const legend = { ...objectIn(layer.legend) };
  if (tile && !known) legend[symbol] = withoutKeys(tile);
  const finished = cells.finish(shrink);
  for (const [unused, entry] of shrink?.legend ? Object.entries(legend) : []) {
    if (isEqual(entry, only) && !finished.rows.some((row) => row.includes(plain(unused)))) delete legend[unused];
  }
  const painted: JsonObject = { ...layer, legend, ...finished };
  for (const [name, empty] of Object.entries(EMPTY_LAYER)) {
    if (shrink?.absent?.includes(name) && isEqual(painted[name], empty)) delete painted[name];
  }
  const back: Shrink = {
    to: grid.extent,
    legend: Boolean(tile && !known),
    rows: cells.lengthenedRows(),
    absent: Object.keys(EMPTY_LAYER).filter((name) => layer[name] === undefined),
  };
  const undo = [...replaced].map(([symbol, spans]) => ({
    tile: grid.tileOf(symbol),
    symbol,
    spans,
    only: tile,
    shrink: back,
  }));
  return { layer: painted, undo };
}

/** Whether a paint that takes another back finds cells that someone has painted otherwise since. */
export function isPaintedOver(layer: JsonObject, { tile, spans, only, shrink }: Paint): boolean {
  if (!shrink) return false;
  const grid = new Grid(layer);
  const others = new Set([null, ...grid.legend.values()].filter((old) => !isEqual(old, tile) && !isEqual(old, only)));
  return spans.some(([x, y, count]) => {
    const [first, row] = grid.cellAt(x, y);
    for (let column = first; column < first + count; column++) {
      if (others.has(grid.tileOf(grid.rows[row]?.[column]))) return true;
    }
    return false;
  });
}

const mayReplace = (old: Tile, tile: Tile, only: Tile | undefined): boolean =>
  !isEqual(old, tile) && (only === undefined || isEqual(old, only));

function addCell<Key>(groups: Map<Key, Span[]>, key: Key, grid: Grid, column: number, row: number): void {
  const spans = groups.get(key) ?? [];
  const last = spans.at(-1);
  const [lastColumn, lastRow] = last ? grid.cellAt(last[0], last[1]) : [];
  if (last && lastRow === row && lastColumn === column - last[2]) last[2]++;
  else spans.push(grid.span(column, row));
  groups.set(key, spans);
}

/** The name's first letter if it is free, so that the rows can be read. */
function freeSymbol({ legend }: Grid, name: string): string {
  const initial = /^[a-z]/i.exec(name)?.[0] ?? "";
  const symbol = [...initial, ...initial.toUpperCase(), ...SYMBOLS].find((candidate) => !legend.has(candidate));
  if (symbol) return symbol;
  let code = FIRST_IDEOGRAPH;
  while (legend.has(String.fromCodePoint(code))) code++;
  return String.fromCodePoint(code);
}

/** Changes to a grid's cells, which may lie outside it. */
class Cells {
  /** What this layer's author uses for an empty cell. */
  readonly blank: string;
  private readonly changed = new Map<number, Map<number, string>>();

  constructor(private readonly grid: Grid) {
    const uses = (symbol: string) => grid.rows.some((row) => (row as string | string[]).includes(symbol));
    this.blank = !uses(".") && uses(" ") ? " " : ".";
  }

  canGrowTo(spans: Span[]): boolean {
    let [left, bottom, right, top] = [0, 0, this.grid.columns, this.grid.rows.length];
    for (const [x, y, count] of spans) {
      const [column, row] = this.grid.cellAt(x, y);
      [left, right] = [Math.min(left, column), Math.max(right, column + count)];
      [bottom, top] = [Math.min(bottom, row), Math.max(top, row + 1)];
    }
    return (right - left) * (top - bottom) <= Math.max(MOST_CELLS, this.grid.columns * this.grid.rows.length);
  }

  set(column: number, row: number, symbol: string): void {
    this.changed.set(row, (this.changed.get(row) ?? new Map()).set(column, symbol));
  }

  /** The short rows that the changes reach beyond, as they were. */
  lengthenedRows(): Span[] {
    const { grid } = this;
    return [...this.changed].flatMap(([row, changes]) => {
      const length = grid.rows[row]?.length ?? grid.columns;
      return length < grid.columns && [...changes.keys()].some((at) => at >= length) ? [grid.span(0, row, length)] : [];
    });
  }

  /** The layer's rows, and its corner if that has moved. Rows of one length stay so. */
  finish(shrink: Shrink | undefined): { rows: string[]; x?: Json; y?: Json } {
    const { grid, blank } = this;
    const [left, bottom, right, top] = this.edges(shrink?.to);
    const ends = new Map(shrink?.rows?.map(([x, y, count]) => [grid.cellAt(x, y)[1], grid.cellAt(x, y)[0] + count]));
    const isRectangle = grid.rows.every((row) => row.length === grid.columns);
    const rows: string[] = [];
    for (let row = top - 1; row >= bottom; row--) {
      const [old = "", changes] = [grid.rows[row], this.changed.get(row)];
      if (typeof old === "string" && !changes && left === 0 && right === grid.columns && row in grid.rows) {
        rows.push(old);
        continue;
      }
      let end = isRectangle ? right : old.length;
      for (const column of changes?.keys() ?? []) end = Math.max(end, column + 1);
      while (end > Math.max(left, ends.get(row) ?? end) && isBlank(this.symbolAt(end - 1, row))) end--;
      const length = Math.max(0, Math.min(end, right) - left);
      rows.push(Array.from({ length }, (_, i) => this.symbolAt(left + i, row) ?? blank).join(""));
    }
    // Going back by as many cells may miss the old corner by a rounding error.
    const moved = (from: number, cells: number, old = Number.NaN): number =>
      Math.abs(from + cells * grid.size - old) < 1e-6 ? old : from + cells * grid.size;
    return {
      rows,
      ...(left !== 0 && { x: moved(grid.x, left, shrink?.to[0]) }),
      ...(bottom !== 0 && { y: moved(grid.y, bottom, shrink?.to[1]) }),
    };
  }

  private symbolAt(column: number, row: number): string | undefined {
    return this.changed.get(row)?.get(column) ?? this.grid.rows[row]?.[column];
  }

  /** In cells: around the grid and the changes, less what is empty outside `shrinkTo`. */
  private edges(shrinkTo: Extent | undefined): Extent {
    const { grid } = this;
    let [left, bottom, right, top] = [0, 0, grid.columns, grid.rows.length];
    for (const [row, changes] of this.changed) {
      [bottom, top] = [Math.min(bottom, row), Math.max(top, row + 1)];
      for (const column of changes.keys()) [left, right] = [Math.min(left, column), Math.max(right, column + 1)];
    }
    if (!shrinkTo) return [left, bottom, right, top];

    const least = shrinkTo.map((edge, i) => Math.round((edge - (i % 2 ? grid.y : grid.x)) / grid.size));
    const areBlank = (from: number, to: number, symbol: (index: number) => string | undefined): boolean => {
      for (let index = from; index < to; index++) if (!isBlank(symbol(index))) return false;
      return true;
    };
    const isBlankRow = (row: number) => areBlank(left, right, (column) => this.symbolAt(column, row));
    const isBlankColumn = (column: number) => areBlank(bottom, top, (row) => this.symbolAt(column, row));
    while (left < Math.min(least[0], right) && isBlankColumn(left)) left++;
    while (right > Math.max(least[2], left) && isBlankColumn(right - 1)) right--;
    while (bottom < Math.min(least[1], top) && isBlankRow(bottom)) bottom++;
    while (top > Math.max(least[3], bottom) && isBlankRow(top - 1)) top--;
    return [left, bottom, right, top];
  }
}
