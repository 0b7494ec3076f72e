import { Protocol } from "@colyseus/core";

/** The first byte of a WebSocket frame that holds a whole binary message. */
const WHOLE_BINARY = 0x82;
// In place of a short length, these announce one of two bytes and one of eight.
const MEDIUM = 126;
const LONG = 127;

/**
 * A copy of a Colyseus message as a WebSocket frame, in one buffer. With a `type`, `bytes` are its payload alone.
 * Through Colyseus and ws, a snapshot takes three buffers and a gathering write, and that is a tenth of a server's work.
 */
export function socketFrame(bytes: Uint8Array, type?: number): Buffer {
  const length = bytes.length + (type === undefined ? 0 : 2);
  const start = length < MEDIUM ? 2 : length < 2 ** 16 ? 4 : 10;
  const frame = Buffer.allocUnsafe(start + length);
  frame[0] = WHOLE_BINARY;
  frame[1] = start === 2 ? length : start === 4 ? MEDIUM : LONG;
  if (start === 4) frame.writeUInt16BE(length, 2);
  if (start === 10) frame.writeBigUInt64BE(BigInt(length), 2);
  if (type !== undefined) {
    frame[start] = Protocol.ROOM_DATA_BYTES;
    frame[start + 1] = type;
  }
  frame.set(bytes, frame.length - bytes.length);
  return frame;
}

interface Sender {
  /** Writes what it has waiting. */
  flush(): void;
}

/** A tick's snapshots leave together at its end: a write in between would drive the rooms out of the cache. */
export class Outbox {
  private senders: Sender[] = [];

  add(sender: Sender): void {
    this.senders.push(sender);
  }

  empty(): void {
    const { senders } = this;
    this.senders = [];
    for (const sender of senders) sender.flush();
  }
}
