/** The Colyseus room name, as in `joinOrCreate("game", options)`. */
export const ROOM_NAME = "game";

/** All that a client may ask for. Any other key is refused. */
export interface JoinOptions {
  /** The game's id. Only `joinById(code, options)` does without it. */
  game?: string;
  /** Default: "Player" and the seat's number. */
  name?: string;
  /** `#rrggbb`. A player whose colour is absent or taken gets a free one. */
  color?: string;
  /** A level's id: where a new room starts, and what a room must be playing to be matched. */
  level?: string;
  /** Makes a new room that is never listed or matched, and is reached only by its code. */
  private?: boolean;
  /** A room that gathers its players before each match. Only a join with this option is matched with one. */
  lobby?: boolean;
  /** Watches without taking a seat. */
  spectate?: boolean;
  /** For `create`, in place of `game`: the id of a replay to watch, alone. */
  replay?: string;
  /** A random secret by which the server knows a player again, with no account. It matches `PLAYER_TOKEN`. */
  playerToken?: string;
  /** When given, it must equal `PROTOCOL_VERSION`. */
  protocol?: number;
  /** Internal. The page has yet to draw, so its player stays out of the level until it reports that it is not busy. */
  loading?: boolean;
}

export const PLAYER_TOKEN = /^[\w-]{16,128}$/;

/** Defaults, which a server may change. Lengths count code points. */
export const NAME_LENGTH = 24;
export const CHAT_LENGTH = 200;
export const RECONNECT_SECONDS = 30;
export const LOBBY_SECONDS = 300;

export const PLAYER_COLORS = [
  "#ff6b6b",
  "#4dabf7",
  "#ffd43b",
  "#51cf66",
  "#cc7df2",
  "#ff922b",
  "#3bd9db",
  "#f783ac",
  "#a9e34b",
  "#8591ff",
  "#d4a373",
  "#e9ecef",
] as const;

/** Goes round the palette. A negative index counts from its end. */
export function paletteColor(index: number): string {
  return PLAYER_COLORS.at(index % PLAYER_COLORS.length) ?? PLAYER_COLORS[0];
}

/** A room's code is its Colyseus room id. With no vowels it spells nothing, and no letter looks like a digit. */
export const CODE_LETTERS = "BCDFGHJKMNPQRTVWXZ";
export const CODE_LENGTH = 6;

/** A code as someone typed it, in the form that rooms have. */
export function normalizeCode(typed: string): string {
  return typed.normalize("NFKC").replace(/[\s-]/g, "").toUpperCase();
}
