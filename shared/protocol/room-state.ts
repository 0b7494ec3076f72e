import type { Skill } from "../simulation/world/lineup.ts";

// What changes rarely, as `room.state.toJSON()` gives it. The objects of a level travel in snapshots instead.

export type Phase = "lobby" | "countdown" | "playing" | "results";
export type Status = "playing" | "won" | "lost";

export interface PlayerState {
  /** What snapshots call this player. It stays the same from level to level. */
  seat: number;
  name: string;
  /** `#rrggbb`, or the team's colour when it has one. */
  color: string;
  /** An index in the game's `config.teams`, or -1. */
  team: number;
  score: number;
  /** -1 when unlimited. */
  lives: number;
  deaths: number;
  /** Rounds won in this match. */
  wins: number;
  status: Status;
  /** 1 is first, and 0 is undecided. */
  place: number;
  /** Seconds from the start of the level to this player's finish, or -1. */
  time: number;
  /** False while the seat is held for a dropped connection. */
  connected: boolean;
  computer: boolean;
  /** In a room with a lobby: to start, or to leave the results. */
  ready: boolean;
}

export interface RoomState {
  /** The short code, which is also the room's id. */
  code: string;
  private: boolean;
  /** The `PROTOCOL_VERSION` of the process that runs the room, which a deploy may change. */
  protocol: number;
  /** Whether the room has a lobby. No other is ever in that phase. */
  lobby: boolean;
  game: string;
  /** The hash of the game that this room runs. It changes when the game is reloaded. */
  version: string;
  mode: "coop" | "race" | "versus";
  maxPlayers: number;
  level: string;
  /** The level's valid input actions. */
  actions: string[];
  /** The names of the game's teams. */
  teams: string[];
  /** The most computer players that the host may choose in the lobby, and the skill that is chosen. */
  maxComputers: number;
  skill: Skill;
  /** False when what was chosen in the lobby keeps the round off the record boards. */
  ranked: boolean;
  /** Rises with each new world: a new level, a retry, a round or a reload. */
  epoch: number;
  phase: Phase;
  /** Whole seconds until the level starts or, in `results`, until the room moves on: 0 if it waits for its players. */
  countdown: number;
  /** From 1. */
  round: number;
  /** How the level ended; `playing` until it has. */
  outcome: Status;
  /** In `results`, the level that comes next. */
  nextLevel: string;
  /** In `results`, whether the whole game or match is decided, so that what comes next is a rematch. */
  matchOver: boolean;
  /** In `results`, the id of the round's replay, once it can be watched. */
  replay: string;
  /** In `results`, whether the round is safely in the database. Empty until that is known. */
  saved: "" | "yes" | "no";
  /** In `results`, whether the round has set the level's best time or score. */
  record: boolean;
  /** The session id of the host, or of a stand-in. */
  host: string;
  /** While `host` is a stand-in, the session id of the host who is away. Otherwise empty. */
  absentHost: string;
  /** By session id. A computer rival's key is `computer-` and its seat. */
  players: Record<string, PlayerState>;
  /** For each of the game's `config.teams`: its own score and its players'. */
  teamScores: number[];
  /** Session id to name. Someone who is late for a race is here until the next. */
  spectators: Record<string, string>;
  /** Session id to name, of the latest people whom the host has removed. */
  removed: Record<string, string>;
}
