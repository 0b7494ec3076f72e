const MAX_SIGNED = 2 ** 30 - 1;

export class ByteWriter {
  private bytes = new Uint8Array(256);
  length = 0;

  /** A whole number from 0 up to 2^31, seven bits to a byte. */
  varint(value: number): void {
    this.reserve(5);
    let rest = value;
    for (; rest > 0x7f; rest >>>= 7) this.bytes[this.length++] = rest | 0x80;
    this.bytes[this.length++] = rest;
  }

  /** A whole number of either sign. One beyond 2^30 goes as the nearest that fits, or it would garble the message. */
  signed(value: number): void {
    const fitted = Math.max(-MAX_SIGNED - 1, Math.min(value, MAX_SIGNED));
    this.varint((fitted << 1) ^ (fitted >> 31));
  }

  byte(value: number): void {
    this.reserve(1);
    this.bytes[this.length++] = value;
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
    this.varint(bytes?.length ?? 0);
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
  }
}

const encoder = new TextEncoder();
const decoder = new TextDecoder();

export const jsonBytes = (value: object): Uint8Array => encoder.encode(JSON.stringify(value));

export class ByteReader {
  at = 0;

  constructor(private readonly bytes: Uint8Array) {}

  get done(): boolean {
    return this.at >= this.bytes.length;
  }

  /** -1 if the bytes run out or hold no such number. */
  varint(): number {
    let value = 0;
    for (let shift = 0; shift <= 28 && !this.done; shift += 7) {
      const byte = this.bytes[this.at++];
      if (shift === 28 && byte > 7) break;
      value |= (byte & 0x7f) << shift;
      if (byte < 0x80) return value;
    }
    return -1;
  }

  signed(): number {
    const code = this.varint();
    return (code >>> 1) ^ -(code & 1);
  }

  byte(): number {
    return this.bytes[this.at++];
  }

  json<Value>(): Value | undefined {
    const length = this.varint();
    if (length <= 0) return undefined;
    this.at += length;
    return JSON.parse(decoder.decode(this.bytes.subarray(this.at - length, this.at)));
  }
}
