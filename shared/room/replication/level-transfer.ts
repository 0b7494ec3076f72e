import { createHash } from "node:crypto";
import { type LevelOffer, type LevelReceipt, Wire } from "../../protocol/wire.ts";

/** A level up to this size is sent whole and unasked, which saves a round trip. */
const SMALL_BYTES = 16 * 1024;

// The window is how much may be on its way. It holds half a second of the line, which is then the most that a ping waits.
const WINDOW_TURNS = 10;
const SMALLEST_WINDOW = 16 * 1024;
const LARGEST_WINDOW = 1024 * 1024;
const PARTS_IN_A_WINDOW = 4;

const NO_BYTES = new Uint8Array();

export interface LevelSink {
  sendBytes(type: number, bytes: Uint8Array): void;
}

const hashes = new WeakMap<Uint8Array, string>();
let offers = 0;

function hashOf(level: Uint8Array): string {
  const hash = hashes.get(level) ?? createHash("sha256").update(level).digest("base64url");
  hashes.set(level, hash);
  return hash;
}

/**
 * Brings levels to one client. A large one is offered by its hash, and sent in parts at the pace of the client's
 * receipts. It travels on the room's socket, since only the room's process is sure to have it.
 */
export class LevelTransfer {
  private offer: LevelOffer | undefined;
  /** Unknown until the client has looked in its cache. */
  private received: number | undefined;
  private sent = 0;
  /** `received`, at each of the last turns. */
  private history: number[] = [];

  /** Call once a turn until it returns true. The snapshots that follow then belong to `level`. */
  advance(sink: LevelSink, level: Uint8Array): boolean {
    if (level.length <= SMALL_BYTES) {
      this.offer = undefined;
      sink.sendBytes(Wire.level, level);
      return true;
    }
    const hash = hashOf(level);
    if (hash !== this.offer?.hash) {
      this.offer = { id: offers++, hash, size: level.length };
      this.received = undefined;
      this.sent = 0;
      this.history = [];
      sink.sendBytes(Wire.levelOffer, Buffer.from(JSON.stringify(this.offer)));
    }
    if (this.received === undefined) return false;
    if (this.received < level.length) {
      this.sendPart(sink, level, this.received);
      return false;
    }
    sink.sendBytes(Wire.level, NO_BYTES);
    return true;
  }

  acknowledge({ offer, received }: LevelReceipt): void {
    if (offer === this.offer?.id) this.received = received;
  }

  private sendPart(sink: LevelSink, level: Uint8Array, received: number): void {
    this.history = [...this.history.slice(-WINDOW_TURNS), received];
    const window = Math.min(Math.max(received - this.history[0], SMALLEST_WINDOW), LARGEST_WINDOW);
    const part = level.subarray(this.sent, this.sent + Math.floor(window / PARTS_IN_A_WINDOW));
    if (part.length === 0 || this.sent + part.length > received + window) return;
    this.sent += part.length;
    sink.sendBytes(Wire.levelPart, part);
  }
}
