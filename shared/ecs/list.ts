export const EMPTY: readonly never[] = [];

/** A list that keeps its storage when it is cut short, as an array does not, so that reusing it never allocates. */
export class List<Item = number> {
  readonly items: Item[] = [];
  length = 0;

  push(item: Item): void {
    this.items[this.length++] = item;
  }

  includes(item: Item, from = 0): boolean {
    for (let i = from; i < this.length; i++) if (this.items[i] === item) return true;
    return false;
  }

  toArray(): Item[] {
    return this.items.slice(0, this.length);
  }
}

type Column = Float64Array | Int32Array | Int16Array | Uint16Array | Int8Array | Uint8Array;

export type ReadonlyColumn = ArrayLike<number> & Iterable<number>;

export type Resize = <Type extends Column>(column: Type) => Type;

export function resized<Type extends Column>(column: Type, length: number): Type {
  const longer = new (column.constructor as new (length: number) => Type)(length);
  longer.set(column);
  return longer;
}
