/** Whole numbers beyond this go as floats, so that the arithmetic below stays within 32 bits. */
const SMALL = 2 ** 29;
/** The code that announces a float. Even codes are small whole numbers, zigzagged. */
const FLOAT = 1;

const isSmall = (value: number): boolean => (value | 0) === value && value > -SMALL && value < SMALL;

/** A record of numbers, at most 30 long. */
export type Fields = Float64Array;

export class ByteWriter {
  private bytes = new Uint8Array(256);
  private view = new DataView(this.bytes.buffer);
  length = 0;

  /** A whole number from 0 up to 2^31, seven bits to a byte. */
  count(value: number): void {
    this.reserve(5);
    let rest = value;
    for (; rest > 0x7f; rest >>>= 7) this.bytes[this.length++] = rest | 0x80;
    this.bytes[this.length++] = rest;
  }

  /**
   * Writes the fields of `values` that differ from `known`, and brings `known` up to date. The socket is reliable, so
   * the reader holds the same `known`. A small whole step takes a byte or two; anything else goes as an exact float.
   */
  delta(known: Fields, values: Fields, changed = changedFields(known, values)): void {
    this.count(changed);
    for (let i = 0; changed >>> i !== 0; i++) {
      if (!(changed & (1 << i))) continue;
      const step = values[i] - known[i];
      if (isSmall(step) && known[i] + step === values[i]) {
        this.count(((step << 1) ^ (step >> 31)) << 1);
      } else {
        this.count(FLOAT);
        this.reserve(8);
        this.view.setFloat64(this.length, values[i]);
        this.length += 8;
      }
      known[i] = values[i];
    }
  }

  /** Repeats a few bytes of another's message. */
  copy({ bytes: source }: ByteWriter, start: number, end: number): void {
    this.reserve(end - start);
    const { bytes, length } = this;
    for (let i = start; i < end; i++) bytes[length + i - start] = source[i];
    this.length += end - start;
  }

  append(bytes: Uint8Array): void {
    this.reserve(bytes.length);
    this.bytes.set(bytes, this.length);
    this.length += bytes.length;
  }

  /** A value that `jsonBytes` has encoded, or none. */
  json(bytes: Uint8Array | undefined): void {
    this.count(bytes?.length ?? 0);
    if (bytes) this.append(bytes);
  }

  /** The message so far, good until the writer is used again. */
  get written(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }

  /** As `written`, and the next write starts a new message. */
  take(): Uint8Array {
    const { written } = this;
    this.length = 0;
    return written;
  }

  private reserve(more: number): void {
    if (this.length + more <= this.bytes.length) return;
    const longer = new Uint8Array(2 * (this.length + more));
    longer.set(this.bytes);
    this.bytes = longer;
    this.view = new DataView(longer.buffer);
  }
}

const encoder = new TextEncoder();
const decoder = new TextDecoder();

export const jsonBytes = (value: object): Uint8Array => encoder.encode(JSON.stringify(value));

/** A bit for each field that differs. */
export function changedFields(known: Fields, values: Fields): number {
  let changed = 0;
  for (let i = 0; i < values.length; i++) if (known[i] !== values[i]) changed |= 1 << i;
  return changed;
}

export class ByteReader {
  private at = 0;

  constructor(private readonly bytes: Uint8Array) {}

  get done(): boolean {
    return this.at >= this.bytes.length;
  }

  /** -1 if the bytes run out or hold no such number. */
  count(): number {
    let value = 0;
    for (let shift = 0; shift <= 28 && !this.done; shift += 7) {
      const byte = this.bytes[this.at++];
      if (shift === 28 && byte > 7) break;
      value |= (byte & 0x7f) << shift;
      if (byte < 0x80) return value;
    }
    return -1;
  }

  delta(known: Fields): void {
    const changed = this.count();
    for (let i = 0; i < known.length; i++) {
      if (!(changed & (1 << i))) continue;
      const code = this.count();
      if (code === FLOAT) {
        known[i] = new DataView(this.bytes.buffer, this.bytes.byteOffset + this.at, 8).getFloat64(0);
        this.at += 8;
      } else {
        known[i] += (code >>> 2) ^ -((code >>> 1) & 1);
      }
    }
  }

  json<Value>(): Value | undefined {
    const length = this.count();
    if (length <= 0) return undefined;
    this.at += length;
    return JSON.parse(decoder.decode(this.bytes.subarray(this.at - length, this.at)));
  }
}
