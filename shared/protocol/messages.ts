import type { Skill } from "../simulation/world/lineup.ts";
import type { ErrorCode } from "./errors.ts";
import type { PlaybackState } from "./replays.ts";

/** `room.send(type, payload)`. docs/rooms.md says which are for the host alone. */
export interface ClientMessages {
  chat: { text: string };
  /** Changes the sender's own name or colour. */
  profile: { name?: string; color?: string };
  /** Stops or resumes sending the sender the chat of the member with this session id. */
  mute: { id: string; muted: boolean };
  /** Gives a spectator a free seat. */
  takeSeat: undefined;
  /** Erases the sender's own saved progress in this game. */
  resetProgress: undefined;
  /** Starts the current level again, as a new match. */
  restart: undefined;
  /** Starts a new match on the level with this id. In the lobby, it only chooses the level. */
  level: { level: string };
  /** Leaves the results without waiting: on to the next level, the next round, a retry or a rematch. */
  next: undefined;
  /** Removes the player or spectator with this session id. */
  remove: { id: string };
  /** Lets someone come back who was removed. `id` is a key of the state's `removed`. */
  readmit: { id: string };
  /** The only one that a room with a replay takes. `seek` is a tick. */
  playback: { paused?: boolean; speed?: number; seek?: number };

  // Only in a room with a lobby.
  /** In the lobby or the results. The results end once every connected player is ready. */
  ready: { ready: boolean };
  /** Moves the sender to the team with this index. */
  team: { team: number };
  computers: { count?: number; skill?: Skill };
  /** Changes to the game with this id, which must have a seat for every player. */
  game: { game: string };
  /** Leaves the lobby for a match. */
  start: undefined;
  /** Gives up the match, and returns to the lobby. */
  lobby: undefined;
}

/** `room.onMessage(type, (payload) => …)`. */
export interface ServerMessages {
  chat: ChatLine;
  /** The session ids of those in the room whom this client has muted, whenever they change. */
  muted: { ids: string[] };
  /** The answer to a message that was not acted on. The connection stays open. */
  refused: { code: ErrorCode; detail: string };
  /** The server is shutting down, and closes this room in at most so many seconds. With `resumes`, reconnect then. */
  restarting: { seconds: number; resumes?: true };
  /** A save broke the game, and the last good version plays on. An empty list says that it is mended. */
  problems: GameProblem[];
  /** To a player with a token, in a game that keeps counters `forever`, whenever it changes. */
  progress: { status: ProgressStatus };
  /** The answer to `resetProgress`. */
  progressReset: { done: boolean };
  /** From a room with a replay, whenever it changes. */
  playback: PlaybackState;
  /** Only from `romp dev`, four times a second: how long the room's ticks have been taking. */
  tickTime: { ms: number };
}

/** `failing` is tried again. While it is `unavailable`, the level began without the stored values, and is not saved. */
export type ProgressStatus = "saved" | "saving" | "failing" | "unavailable";

export interface ChatLine {
  /** The sender's session id, by which a client mutes. */
  from: string;
  name: string;
  color: string;
  text: string;
}

export interface GameProblem {
  severity: "error" | "warning";
  /** From the game's folder. */
  file: string;
  line: number;
  column: number;
  message: string;
}
