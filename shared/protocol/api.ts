import type { Config } from "../format/config.ts";
import type { Meta } from "../format/meta.ts";

/** Raised whenever a client built before would misread the server. */
export const PROTOCOL_VERSION = 3;

/** Each is a GET that answers with JSON. They are relative to the page, so that a path prefix works. */
export const Routes = {
  /** `ServerInfo` */
  server: "api/server",
  /** `GameSummary[]` */
  games: "api/games",
  /** `RoomSummary[]`: the public rooms, fullest first. `?game=<id>` keeps one game's. Poll it for a live list. */
  rooms: "api/rooms",
} as const;

/** Where a game's image or sound is served. `path` is from the game's folder. */
export function assetUrl(game: { id: string; version: string }, path: string): string {
  const segments = ["games", game.id, ...path.split("/")];
  return `${segments.map(encodeURIComponent).join("/")}?v=${game.version}`;
}

export interface ServerInfo {
  /** How long a room can be restored after the server has stopped. None if it cannot. */
  journalSeconds?: number;
  /** The server's `PROTOCOL_VERSION`. */
  protocol: number;
  /** What invite links start with, ending in a slash. Left out where the page's own address serves best. */
  inviteUrl?: string;
  /** The limits in force, in code points. */
  nameLength: number;
  chatLength: number;
  /** Games that failed to load, and so are not in the library. */
  broken: BrokenGame[];
}

export interface BrokenGame {
  id: string;
  /** Each error as a line of English, with its place in the game's folder. */
  problems: string[];
}

export interface GameSummary {
  id: string;
  title: string;
  /** Changes with the game's files. */
  version: string;
  /** All of `meta.json`, with the author's own fields. */
  meta: Meta;
  mode: Config["mode"];
  maxPlayers: number;
  /** In the order of play. */
  levels: { id: string; name: string }[];
  /** The input actions that are valid in any of its levels. */
  actions: string[];
  /** `KeyboardEvent.code` or `pad:…` to input action. */
  keys: Record<string, string>;
  /** Language tag to the game's own texts, each keyed by the text as typed. */
  locales: Record<string, Record<string, string>>;
  /** Playing now, in all rooms of all processes. */
  players: number;
}

export interface RoomSummary {
  /** The room's id, for `joinById`. */
  code: string;
  game: string;
  /** The id of the level being played. */
  level: string;
  /** The host's name. */
  host: string;
  players: number;
  maxPlayers: number;
}
