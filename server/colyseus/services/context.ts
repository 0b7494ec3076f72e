import type { ErrorCode } from "../../../shared/protocol/errors.ts";
import type { Limits } from "../../../shared/room/ports/limits.ts";
import type { ReplaySource } from "../../../shared/room/ports/lookup.ts";
import type { ProgressStore } from "../../../shared/room/progress/saved-progress.ts";
import type { ObserveRound } from "../../../shared/room/recording/round-observer.ts";
import type { Engine } from "../../../shared/simulation/engine/engine.ts";
import type { Library } from "../../content/library.ts";
import type { BasicLog } from "../../process/log.ts";
import type { Journal } from "../../storage/journal/journal.ts";
import type { ReadBans } from "./bans.ts";

/** Receives what rooms measure. The tick calls it, so each method must be quick. */
export interface RoomMetrics {
  /** One room's tick, from applying inputs to sending snapshots. */
  roomTicked?(ms: number): void;
  /** One tick of all rooms. It is late when it starts a whole tick or more after it was due. */
  ticked?(ms: number, late: boolean): void;
  /** Ticks given up after a stall, because catching up is capped. */
  ticksSkipped?(count: number): void;
  /**
   * A room's ms by system in one tick out of several, in the order of `engine.systems`. Having this method turns
   * profiling on.
   */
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
  log: BasicLog;
  observer: RoomMetrics;
  archive: ReplaySource;
  /** None where no database outlives the process. */
  readBans?: ReadBans;
  progress: ProgressStore;
  /** None where no database outlives the process, or under `romp dev`. */
  journal?: Journal;
  roundObservers?: readonly ObserveRound[];
  /** Under `romp dev`, rooms report their tick time. `scriptable` keeps input to what a playtest can express. */
  development?: { scriptable: boolean };
}
