import type { ErrorCode } from "../../../shared/protocol/errors.ts";
import { CHAT_LENGTH, NAME_LENGTH, RECONNECT_SECONDS } from "../../../shared/protocol/joining.ts";
import type { Engine } from "../../../shared/simulation/engine/engine.ts";
import { DEFAULT_MAX_ENTITIES } from "../../../shared/simulation/world/limits.ts";
import type { Library } from "../../content/library.ts";
import type { LoadedReplay } from "../../replay/playback.ts";
import type { ObserveRound } from "../../replay/round-observer.ts";

/** Each is set well above honest use, which includes a classroom behind one address. */
export const LIMITS = {
  rooms: { default: 1000, description: "Rooms in this process." },
  roomsPerAddress: { default: 64, description: "Open rooms that one address has made, in all processes." },
  reservationsPerAddress: {
    default: 256,
    description: "Seats that one address has reserved in this process and not yet taken.",
  },
  reservationSeconds: { default: 15, description: "Seconds that a reserved seat waits for its connection." },
  reconnectSeconds: { default: RECONNECT_SECONDS, description: "Seconds that a dropped player's seat is held." },
  codeAttemptsPerMinute: { default: 60, description: "Wrong room codes a minute from one address." },
  spectators: { default: 64, description: "Spectators in a room." },
  messageBytes: { default: 4096, description: "Bytes in one message from a client." },
  messagesPerSecond: {
    default: 120,
    description: "Messages a second from one client. Four seconds' worth may come at once.",
  },
  backlogBytes: {
    default: 8 * 1024 * 1024,
    description: "Unsent bytes at which a client that does not read is dropped.",
  },
  nameLength: { default: NAME_LENGTH, description: "Characters in a name." },
  chatLength: { default: CHAT_LENGTH, description: "Characters in a chat line." },
  chatLinesPerMinute: { default: 30, description: "Chat lines a minute from one client. Five may come at once." },
  entities: { default: DEFAULT_MAX_ENTITIES, description: "Spawned objects alive in a room." },
  replayBytes: {
    default: 16 * 1024 * 1024,
    description: "Bytes of input recorded in one round. A longer round keeps its beginning.",
  },
  roomTickMs: { default: 12, description: "A room whose ticks keep taking longer than this, in ms, is ended." },
  load: {
    default: 0.85,
    description: "The share of its time that the process may be busy before it refuses new rooms.",
  },
};

export type Limits = Record<keyof typeof LIMITS, number>;

export const DEFAULT_LIMITS = Object.fromEntries(
  Object.entries(LIMITS).map(([name, limit]) => [name, limit.default]),
) as Limits;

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
  /** A room's ms by system in one tick out of several, in the order of `engine.systems`. Having this method turns profiling on. */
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
  archive: { open(replay: string): Promise<LoadedReplay | undefined> };
  roundObservers?: readonly ObserveRound[];
  /** Under `romp dev`, rooms report their tick time. `scriptable` keeps input to what a playtest can say. */
  development?: { scriptable: boolean };
}
