import type { Level } from "../../format/level.ts";
import type { LoadedGame } from "../../format/resolve/game.ts";
import type { RoomState } from "../../protocol/room-state.ts";
import type { Counts, KeptCounters } from "../../simulation/world/kept-counters.ts";
import type { Lineup } from "../../simulation/world/lineup.ts";
import type { World } from "../../simulation/world/world.ts";

/** The state of a round's replay, as the results show it. */
export type ReplayStatus = Pick<RoomState, "replay" | "saved" | "record">;

export const NO_REPLAY: ReplayStatus = { replay: "", saved: "", record: false };

/** What a round is about to start from. */
export interface RoundPlan {
  /** Also the id of its replay. It is drawn at the start, so that a round that is restored is still saved only once. */
  readonly id: string;
  /** The id of its room's journal, if there is one. */
  readonly journalId?: string;
  /** Default: the latest. */
  readonly simulationVersion?: number;
  readonly loaded: LoadedGame;
  readonly level: Level;
  readonly seed: number;
  readonly maxEntities: number;
  /** None where the room has left everything to the game. */
  readonly lineup?: Lineup;
  /** None in a game that keeps no counter. */
  readonly kept?: KeptCounters;
  /** A reload has put the players where they stood, so the same seed and inputs would not repeat this round. */
  readonly carriedOver: boolean;
  /** Who has a seat now. `playerKey` is the hash of their player token: keep it out of all that a client can read. */
  profileOf(seat: number): { name: string; color: string; playerKey?: string } | undefined;
}

/** A round is abandoned when its room closes, or starts another, before the level is won or lost. */
export type Ending = { how: "finished" | "abandoned"; world: World } | { how: "crashed"; error: unknown };

/** Observes each event that affects a world, just before it happens. The tick calls it, so it must be quick. */
export interface RoundObserver {
  joining?(seat: number, counters?: Counts): void;
  leaving?(seat: number): void;
  /** Each human player in the world has their `inputCount`, `inputs` and `rewind` for the coming tick. */
  ticking?(world: World): void;
  ended?(ending: Ending): void;
}

/** Called as each round starts. It returns nothing for a round that it does not care about. */
export type ObserveRound = (plan: RoundPlan) => RoundObserver | undefined;
