import type { CompiledLevel } from "../../level/compiled-level.ts";
import { jsonBytes } from "../../protocol/bytes.ts";
import type { LevelMessage } from "../../protocol/snapshot.ts";
import { type LevelOffer, type LevelReceipt, Wire } from "../../protocol/wire.ts";
import type { World } from "../../simulation/world/world.ts";
import type { PackedLevel, Peer, Ports } from "../ports/ports.ts";

/** A level up to this size is sent whole and unasked, which saves a round trip. */
const SMALL_BYTES = 16 * 1024;

// The window is how much may be on its way. It holds half a second of the line, which is then the most that a ping waits.
const WINDOW_TURNS = 10;
const SMALLEST_WINDOW = 16 * 1024;
const LARGEST_WINDOW = 1024 * 1024;
const PARTS_IN_A_WINDOW = 4;

const NO_BYTES = new Uint8Array();

const packedLevels = new WeakMap<CompiledLevel, PackedLevel>();
let offers = 0;

/** All that never changes in a level, packed once for all its rooms. */
export function packedLevel({ level, actions, pluginActions }: World, ports: Pick<Ports, "packLevel">): PackedLevel {
  const known = packedLevels.get(level);
  if (known) return known;
  const pluginComponents = level.pluginComponents.map(({ type, moves }) => ({ type, moves }));
  const message: LevelMessage = { data: level.data, actions, pluginComponents, pluginActions };
  const packed = ports.packLevel(JSON.stringify(message));
  packedLevels.set(level, packed);
  return packed;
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
  advance(peer: Peer, { bytes: level, hash }: PackedLevel): boolean {
    if (level.length <= SMALL_BYTES) {
      this.offer = undefined;
      peer.sendBytes(Wire.level, level);
      return true;
    }
    if (hash !== this.offer?.hash) {
      this.offer = { id: offers++, hash, size: level.length };
      this.received = undefined;
      this.sent = 0;
      this.history = [];
      peer.sendBytes(Wire.levelOffer, jsonBytes(this.offer));
    }
    if (this.received === undefined) return false;
    if (this.received < level.length) {
      this.sendPart(peer, level, this.received);
      return false;
    }
    peer.sendBytes(Wire.level, NO_BYTES);
    return true;
  }

  acknowledge({ offer, received }: LevelReceipt): void {
    if (offer === this.offer?.id) this.received = received;
  }

  private sendPart(peer: Peer, level: Uint8Array, received: number): void {
    this.history = [...this.history.slice(-WINDOW_TURNS), received];
    const window = Math.min(Math.max(received - this.history[0], SMALLEST_WINDOW), LARGEST_WINDOW);
    const part = level.subarray(this.sent, this.sent + Math.floor(window / PARTS_IN_A_WINDOW));
    if (part.length === 0 || this.sent + part.length > received + window) return;
    this.sent += part.length;
    peer.sendBytes(Wire.levelPart, part);
  }
}
