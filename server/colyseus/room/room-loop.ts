import { randomInt } from "node:crypto";
import { SNAPSHOT_TICKS } from "../../../shared/protocol/wire.ts";
import type { RoomMode } from "../../../shared/room/match/activity.ts";
import type { RoomServices } from "../services/room-services.ts";
import type { Tickable } from "../services/ticker.ts";
import { TickTimeReporter, TickWatchdog } from "./tick-timing.ts";

/** Scores and the like are sent four times a second at most, and only when one has changed. A new phase does not wait. */
const TICKS_PER_PATCH = 15;

/** What a loop asks of its room. */
interface RoomHooks {
  /** Sends what has changed in the room's state. */
  flush(): void;
  sweepStaleMembers(): void;
  crash(error: unknown): void;
  overload(ms: number): void;
}

/** One room's ticks: what happens in each, and how long they may take. */
export class RoomLoop implements Tickable {
  /** Ticks whose time has come, and that have yet to be run. */
  ticksDue = 0;
  stopped = false;
  private readonly watchdog: TickWatchdog;
  private readonly reporter = new TickTimeReporter();
  /** Rooms that open together patch in different ticks. */
  private sincePatch = randomInt(TICKS_PER_PATCH);

  constructor(
    private readonly services: RoomServices,
    private readonly mode: RoomMode,
    private readonly room: RoomHooks,
  ) {
    this.watchdog = new TickWatchdog(services.limits.roomTickMs);
  }

  /** No one sees a tick before the next snapshot, so those up to it run in one go, while the room is in the cache. */
  tick(): void {
    if (++this.ticksDue < (this.mode.ticksToSnapshot ?? 1)) return;
    for (; this.ticksDue > 0; this.ticksDue--) this.runTimed();
  }

  private runTimed(): void {
    if (this.stopped) return;
    const start = performance.now();
    try {
      this.run();
    } catch (error) {
      this.room.crash(error);
      return;
    }
    const ms = performance.now() - start;
    this.services.observer.roomTicked?.(ms);
    if (this.services.development) this.reporter.add(ms, this.mode.roster);
    if (this.watchdog.charge(ms)) this.room.overload(ms);
  }

  private run(): void {
    const { mode } = this;
    const { revision } = mode;
    const hasTicked = mode.tick();
    this.sincePatch = revision === mode.revision ? (this.sincePatch + 1) % TICKS_PER_PATCH : 0;
    if (this.sincePatch === 0) this.patch();
    mode.stream(hasTicked);
    // For those who are sent no snapshots.
    if (this.sincePatch === SNAPSHOT_TICKS)
      for (const connection of mode.roster.connections) this.services.outbox.add(connection);
  }

  /** A write costs more than all else that a message takes, so a patch leaves with the next snapshot. */
  private patch(): void {
    this.room.sweepStaleMembers();
    if (this.stopped) return;
    const { connections } = this.mode.roster;
    for (const connection of connections) connection.holdsPatch = true;
    this.room.flush();
    for (const connection of connections) connection.holdsPatch = false;
  }
}
