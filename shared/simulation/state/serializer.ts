import { resized } from "../../ecs/list.ts";

// State is written as a row of numbers. The same rows are saved, sent to clients and carried over to an edited level.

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

export class StateWriter {
  values = new Float64Array(64);
  length = 0;

  constructor(readonly table: TextTable) {}

  put(value: number): void {
    if (this.length === this.values.length) this.values = resized(this.values, 2 * this.length);
    this.values[this.length++] = value;
  }
}

/** For each kind of number that changes when a level is edited: from the old world's to the new one's. */
export type Renumbering = Record<"entity" | "serial" | "archetype" | "seat" | "delay", (old: number) => number>;

export class StateReader {
  private at = 0;

  constructor(
    private readonly values: ArrayLike<number>,
    readonly texts: readonly string[],
    readonly renumbering?: Renumbering,
  ) {}

  take(): number {
    return this.values[this.at++];
  }

  /** How many items follow. Each takes a number at least, so a damaged row cannot ask for endless work. */
  takeCount(): number {
    const count = this.take();
    if (!(count >= 0 && count <= this.values.length - this.at)) throw new Error("The saved state is damaged.");
    return count;
  }
}
