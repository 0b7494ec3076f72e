import { CHAT_LENGTH, LOBBY_SECONDS, NAME_LENGTH, RECONNECT_SECONDS } from "../../protocol/joining.ts";
import { DEFAULT_MAX_ENTITIES } from "../../simulation/world/world.ts";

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
  lobbySeconds: {
    default: LOBBY_SECONDS,
    description: "Seconds that a lobby waits with no one in it, and holds its host's seat.",
  },
  journalSeconds: { default: 120, description: "Seconds after a stop or a crash in which a room can be restored." },
  codeAttemptsPerMinute: { default: 60, description: "Wrong room codes a minute from one address." },
  banCheckSeconds: { default: 5, description: "Seconds between two readings of the bans from the database." },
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
  activeObjects: {
    default: 100_000,
    description: "Objects that move or have components, in a level that a room starts.",
  },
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
