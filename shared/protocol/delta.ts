import { resized } from "../ecs/list.ts";
import type { ByteReader, ByteWriter } from "./bytes.ts";

// Each entry starts with a count: how many numbers on from the last entry's it is, its form, and a bit for a steady rate.
const END = 0;
const FORM_BITS = 3;
const STEADY = 1;
const UNCHANGED = 0;
const WHOLE_STEP = 2;
/** The low bytes in which it differs from what was expected. */
const FLOAT = 4;
/** Not a number's change, but the row's new length. */
const LENGTH = 6;

/** Longer steps go as floats, so that the arithmetic stays within 32 bits. */
const LARGEST_STEP = 2 ** 29;

const NO_FLAGS = new Uint8Array();
const float = new DataView(new ArrayBuffer(16));

/**
 * A row of numbers that is kept alike at both ends of a reliable socket. A number is sent only when it departs from its
 * last rate of change, so a clock or a steady walk costs nothing, and it arrives exact.
 */
export class DeltaRow {
  /** Plain arrays, since rows come and go with every shot, and a typed one is slow to make. They never shrink. */
  values: number[] = [];
  length = 0;
  private rates: number[] = [];
  /** The writer's alone: whether each number changed last time. One that changes twice in a row is taken to go on. */
  private changed = NO_FLAGS;

  /** Takes on new values. Returns whether it wrote anything: if not, the reader must `extrapolate` or get an `end`. */
  writeChanges(writer: ByteWriter, next: ArrayLike<number>, length = next.length): boolean {
    const start = writer.length;
    if (length !== this.length) this.writeLength(writer, length);
    const { values, rates, changed } = this;
    for (let i = 0, last = -1; i < length; i++) {
      // Most numbers are at rest, and this spares them a read of their rate, which is seldom in the cache.
      if (next[i] === values[i] && changed[i] === 0) continue;
      const expected = values[i] + rates[i];
      const step = next[i] === values[i] ? 0 : next[i] - values[i];
      if (next[i] !== expected) {
        const steady = changed[i] && Number.isFinite(step) ? STEADY : 0;
        const isWhole = (step | 0) === step && Math.abs(step) < LARGEST_STEP && values[i] + step === next[i];
        const form = isWhole ? (step === 0 ? UNCHANGED : WHOLE_STEP) : FLOAT;
        writer.varint(((i - last) << FORM_BITS) | form | steady);
        if (form === WHOLE_STEP) writer.signed(step);
        if (form === FLOAT) {
          float.setFloat64(0, expected + 0, true);
          float.setFloat64(8, next[i], true);
          writeLowBytes(writer);
        }
        rates[i] = steady ? step : 0;
        last = i;
      }
      values[i] = next[i];
      changed[i] = step === 0 ? 0 : 1;
    }
    if (writer.length === start) return false;
    writer.varint(END);
    return true;
  }

  /** As `writeChanges`, for a reader that reads every time. */
  write(writer: ByteWriter, next: ArrayLike<number>, length = next.length): void {
    if (!this.writeChanges(writer, next, length)) writer.varint(END);
  }

  /** For a reader that has nothing yet, or has missed something. */
  writeWhole(writer: ByteWriter): void {
    blank.length = 0;
    blank.write(writer, this.values, this.length);
    blank.length = 0;
    blank.write(writer, this.rates, this.length);
  }

  readWhole(reader: ByteReader): this {
    const { values, length } = new DeltaRow().read(reader);
    return Object.assign(this, { values, length, rates: new DeltaRow().read(reader).values });
  }

  read(reader: ByteReader): this {
    let next = 0;
    for (let code = reader.varint(); code > END; code = reader.varint()) {
      const form = code & LENGTH;
      if (form === LENGTH) {
        this.resize(reader.varint());
        continue;
      }
      const i = next + (code >> FORM_BITS) - 1;
      this.extrapolate(next, i);
      const { values, rates } = this;
      const before = values[i];
      if (form === WHOLE_STEP) values[i] += reader.signed();
      if (form === FLOAT) values[i] = readLowBytes(reader, before + rates[i] + 0);
      rates[i] = code & STEADY && form !== UNCHANGED ? values[i] - before : 0;
      next = i + 1;
    }
    this.extrapolate(next);
    return this;
  }

  /** Goes on at the known rates. */
  extrapolate(from = 0, to = this.length): void {
    for (let i = from; i < to; i++) this.values[i] += this.rates[i];
  }

  private writeLength(writer: ByteWriter, length: number): void {
    writer.varint(LENGTH);
    writer.varint(length);
    if (length > this.changed.length) this.changed = resized(this.changed, length);
    for (let i = this.length; i < length; i++) this.changed[i] = 0;
    this.resize(length);
  }

  private resize(length: number): void {
    for (let i = this.length; i < length; i++) this.values[i] = this.rates[i] = 0;
    this.length = length;
  }
}

const blank = new DeltaRow();

/** Of the second number in `float`, as far as it differs from the first. */
function writeLowBytes(writer: ByteWriter): void {
  let count = 8;
  while (count > 0 && float.getUint8(count - 1) === float.getUint8(8 + count - 1)) count--;
  // Engines differ in the bits of NaN.
  if (Number.isNaN(float.getFloat64(0, true))) count = 8;
  writer.byte(count);
  for (let i = 0; i < count; i++) writer.byte(float.getUint8(8 + i));
}

function readLowBytes(reader: ByteReader, expected: number): number {
  float.setFloat64(0, expected, true);
  for (let i = 0, count = reader.byte(); i < count; i++) float.setUint8(i, reader.byte());
  return float.getFloat64(0, true);
}
