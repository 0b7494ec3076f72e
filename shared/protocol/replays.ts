import type { GameSummary } from "./api.ts";

/** Each is a GET, relative to the page. */
export const ReplayRoutes = {
  /** `RecordEntry[]`, for `?version=<a game's version>`: every level's, best first. */
  records: "api/records",
  /** `GhostRun` or `null`, for `?version=…&level=<id>`: the best time of a race. */
  ghost: "api/ghost",
  /** `ReplaySummary` */
  replay: (id: string) => `api/replays/${id}`,
  /** The file that `romp replay` reads. */
  file: (id: string) => `api/replays/${id}/file`,
} as const;

export const BOARDS = ["time", "score"] as const;
export type Board = (typeof BOARDS)[number];

export interface RecordEntry {
  level: string;
  board: Board;
  /** Seconds, or points. */
  value: number;
  /** One name, or for a time in `coop` those of the team. */
  names: string[];
  color: string;
  /** Whom to follow in the replay. */
  seat: number;
  /** The replay's id. */
  replay: string;
  /** An ISO 8601 time. */
  recordedAt: string;
}

/** A player as a level left them. */
export interface Finisher {
  seat: number;
  name: string;
  color: string;
  computer: boolean;
  score: number;
  deaths: number;
  status: "playing" | "won" | "lost";
  /** 1 is first, and 0 is undecided. */
  place: number;
  /** The tick by which they had won or lost, or -1. */
  finishedAt: number;
}

export interface ReplaySummary {
  /** As it was when it was played. */
  game: GameSummary;
  level: string;
  recordedAt: string;
  ticks: number;
  result: { status: Finisher["status"]; players: Finisher[] };
}

/** Ticks from one of a ghost's frames to the next. */
export const GHOST_TICKS = 2;

/** Where the record holder's character was: the fields of an object in a snapshot, or `null` while it was dead. */
export type GhostRun = (number[] | null)[];

export const SPEEDS = [0.25, 0.5, 1, 2, 4] as const;

/** Where a room that shows a replay has got to. */
export interface PlaybackState {
  /** While `seeking`, the tick that it is heading for. */
  tick: number;
  seeking: boolean;
  paused: boolean;
  speed: number;
  /** Why play has parted from what was recorded, once it has. */
  differs?: "simulation" | "other";
}
