import type { ErrorCode } from "../../shared/protocol/errors.ts";
import { CHAT_LENGTH, NAME_LENGTH, RECONNECT_SECONDS } from "../../shared/protocol/joining.ts";
import type { Library } from "../library/library.ts";
import type { Engine } from "../simulation/engine.ts";

/** Each is set well above honest use, which includes a classroom behind one address. */
export const DEFAULT_LIMITS = {
  /** Rooms in this process. */
  rooms: 1000,
  /** Open rooms that one address has made, in all processes. */
  roomsPerAddress: 64,
  /** Seats that one address has reserved in this process and not yet taken. */
  reservationsPerAddress: 256,
  /** How long a reserved seat waits for its connection. */
  reservationSeconds: 15,
  /** How long a dropped player's seat is held. */
  reconnectSeconds: RECONNECT_SECONDS,
  /** Wrong room codes from one address. */
  codeAttemptsPerMinute: 60,
  /** Spectators in a room. */
  spectators: 64,
  /** The largest message from a client. The WebSocket transport enforces it. */
  messageBytes: 4096,
  /** From one client, on average. Four seconds' worth may come at once, as after a stall of the network. */
  messagesPerSecond: 120,
  /** Unsent bytes at which a client that does not read is dropped. */
  backlogBytes: 8 * 1024 * 1024,
  nameLength: NAME_LENGTH,
  chatLength: CHAT_LENGTH,
  /** From one client, on average. Five may come at once. */
  chatLinesPerMinute: 30,
  /** Moving objects in a room. */
  entities: 20_000,
  /** A room whose ticks keep taking longer than this, in ms, is ended. */
  roomTickMs: 12,
  /** The share of its time that the process may be busy before it refuses new rooms. */
  load: 0.85,
};

export type Limits = typeof DEFAULT_LIMITS;

/** The part of a pino logger that rooms use. */
export type RoomLog = Record<"debug" | "info" | "warn" | "error", (fields: object, message: string) => void>;

/** Hears what rooms measure. The tick calls it, so each method must be quick. */
export interface RoomObserver {
  /** One room's tick, from applying inputs to sending snapshots. */
  roomTicked?(ms: number): void;
  /** One tick of all rooms. It is late when it starts a whole tick or more after it was due. */
  ticked?(ms: number, late: boolean): void;
  /** Ticks given up after a stall, because catching up is capped. */
  ticksSkipped?(count: number): void;
  /** A room's ms by system in one tick, in the order of `engine.systems`. Having this method turns profiling on. */
  systemsTimed?(ms: Float64Array): void;
  sent?(bytes: number): void;
  received?(bytes: number): void;
  /** A join or a message was refused, or the server ended a connection. */
  refused?(code: ErrorCode): void;
}

/** All that rooms need from the server around them. */
export interface RoomContext {
  library: Library;
  engine: Engine;
  limits: Limits;
  log: RoomLog;
  observer: RoomObserver;
}
