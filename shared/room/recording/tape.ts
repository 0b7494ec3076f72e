import { ByteReader, ByteWriter } from "../../protocol/bytes.ts";
import { ReplayError } from "./replay.ts";

/** The type of an entry. The numbers are stored, so they never change. */
export const Mark = { inputCount: 0, firstInput: 1, secondInput: 2, rewind: 3, join: 4, leave: 5, hash: 6 } as const;

/** A seat's controls as it joins, by their marks. The tape holds only the changes. */
export const freshControls = (): number[] => [1, 0, 0, 0];

const MARK_BITS = 3;

/** Something that happened before `tick` was run. */
export interface Entry {
  tick: number;
  mark: number;
  seat: number;
  value: number;
}

/** As much of a world's hash as an entry holds. */
export const shortHash = (hash: string): number => Number.parseInt(hash.slice(-7), 16);

/** Each entry is three varints: the ticks since the one before, the seat and the mark, and a value. */
export class TapeWriter {
  private readonly bytes = new ByteWriter();
  private tick = 0;

  get length(): number {
    return this.bytes.length;
  }

  /** Good until the next write. */
  get written(): Uint8Array {
    return this.bytes.written;
  }

  get position(): TapePosition {
    return { at: this.bytes.length, tick: this.tick };
  }

  /** Goes on from a tape whose last entry is at `tick`. */
  resume(tape: Uint8Array, tick: number): void {
    this.bytes.append(tape);
    this.tick = tick;
  }

  write(tick: number, mark: number, seat: number, value = 0): void {
    this.bytes.varint(tick - this.tick);
    this.bytes.varint((seat << MARK_BITS) | mark);
    this.bytes.varint(value);
    this.tick = tick;
  }

  finish(): string {
    return encodeTape(this.written);
  }
}

/** How many bytes are turned into text in one call, which takes only so many arguments. */
const CHUNK_BYTES = 8192;

/** As base64, without Node's `Buffer`, so that a browser can record too. */
export function encodeTape(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES)
    text += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, at + CHUNK_BYTES));
  return btoa(text);
}

function decodeTape(text: string): Uint8Array {
  try {
    return Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
  } catch {
    throw new ReplayError("is damaged: its inputs cannot be read.");
  }
}

/** How far a tape has been read. */
export interface TapePosition {
  readonly at: number;
  readonly tick: number;
}

export class TapeReader {
  private readonly bytes: ByteReader;
  private tick = 0;

  constructor(tape: string) {
    this.bytes = new ByteReader(decodeTape(tape));
  }

  get position(): TapePosition {
    return { at: this.bytes.at, tick: this.tick };
  }

  set position({ at, tick }: TapePosition) {
    this.bytes.at = at;
    this.tick = tick;
  }

  next(): Entry | undefined {
    const { bytes } = this;
    if (bytes.done) return undefined;
    const [wait, subject, value] = [bytes.varint(), bytes.varint(), bytes.varint()];
    const mark = subject & ((1 << MARK_BITS) - 1);
    if (Math.min(wait, subject, value) < 0 || mark > Mark.hash)
      throw new ReplayError(`is damaged: its inputs cannot be read after tick ${this.tick}.`);
    this.tick += wait;
    return { tick: this.tick, mark, seat: subject >> MARK_BITS, value };
  }
}
