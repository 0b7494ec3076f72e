import type { State } from "../../components/define.ts";
import { resized } from "../../ecs/list.ts";
import type { Vector } from "../../schema/fields.ts";

// All state is written as a row of numbers. The same rows are saved, hashed and sent to clients.

/** Texts by number, from 1. 0 is no text. */
export class TextTable {
  readonly texts: string[] = [];
  private readonly numbers = new Map<string, number>();

  numberOf(text: string | undefined): number {
    if (text === undefined) return 0;
    const known = this.numbers.get(text);
    if (known !== undefined) return known;
    this.numbers.set(text, this.texts.push(text));
    return this.texts.length;
  }
}

/**
 * The hash takes each number with its name and skips zeros. So a field that is added later must be 0, or an empty list,
 * in a game that does not use it.
 */
export class StateWriter {
  values = new Float64Array(64);
  length = 0;

  constructor(readonly table: TextTable) {}

  /** Only the hash has a use for the name. */
  put(_name: string, value: number): void {
    if (this.length === this.values.length) this.values = resized(this.values, 2 * this.length);
    this.values[this.length++] = value;
  }

  /** An entity, a seat or another index that may be `NONE`. */
  putIndex(name: string, index: number): void {
    this.put(name, index + 1);
  }

  putText(name: string, text: string | undefined): void {
    this.put(name, this.table.numberOf(text));
  }

  putList(name: string, items: ArrayLike<number>, length = items.length): void {
    this.put(name, length);
    for (let i = 0; i < length; i++) this.put(name, items[i]);
  }

  putFields(fields: State): void {
    const at = this.length;
    // The count is for a reader that lacks the definition. It has no name, so a field more does not change the hash.
    this.put("", 0);
    for (const name in fields) this.put(name, fields[name]);
    this.values[at] = this.length - at - 1;
  }

  putCounters(counters: ReadonlyMap<string, number> | undefined): void {
    this.put("counters", counters?.size ?? 0);
    if (!counters?.size) return;
    for (const [name, value] of counters) {
      this.putText("counter", name);
      this.put("count", value);
    }
  }

  putPoint(name: string, point: Vector | undefined): void {
    this.put(name, point ? 1 : 0);
    this.put("x", point?.x ?? 0);
    this.put("y", point?.y ?? 0);
  }
}

export class StateReader {
  private at = 0;

  constructor(
    private readonly values: ArrayLike<number>,
    private readonly texts: readonly string[],
  ) {}

  take(): number {
    return this.values[this.at++];
  }

  takeIndex(): number {
    return this.take() - 1;
  }

  takeText(): string | undefined {
    return this.texts[this.take() - 1];
  }

  /** Reads a count, and then that many of something. */
  takeMany<Item>(takeItem: () => Item): Item[] {
    const items: Item[] = [];
    for (let count = this.take(); count > 0; count--) items.push(takeItem());
    return items;
  }

  takeList(): number[] {
    return this.takeMany(() => this.take());
  }

  takeFields(fields: State): void {
    const end = this.take() + this.at;
    for (const name in fields) fields[name] = this.take();
    this.at = end;
  }

  takeCounters(counters: Map<string, number>): Map<string, number> {
    counters.clear();
    for (let count = this.take(); count > 0; count--) counters.set(this.takeText() ?? "", this.take());
    return counters;
  }

  takePoint(): Vector | undefined {
    const [isSet, x, y] = [this.take(), this.take(), this.take()];
    return isSet ? { x, y } : undefined;
  }
}
