import { SNAPSHOT_TICKS } from "../../../shared/protocol/wire.ts";
import type { Room } from "../../../shared/room/room.ts";
import type { RoomServices } from "../services/room-services.ts";
import type { Tickable } from "../services/ticker.ts";
import type { Connection } from "./connection.ts";
import { TickTimeReporter, TickWatchdog } from "./tick-timing.ts";

/** When one room's ticks run and its patches leave, and how long a tick may take. */
export class RoomLoop implements Tickable {
  /** Ticks whose time has come, and that have yet to be run. */
  ticksDue = 0;
  private readonly watchdog: TickWatchdog;
  private readonly reporter = new TickTimeReporter();
  private ticksSincePatch = 0;

  constructor(
    private readonly services: RoomServices,
    private readonly room: Room,
    private readonly connections: ReadonlyMap<unknown, Connection>,
  ) {
    this.watchdog = new TickWatchdog(services.limits.roomTickMs);
  }

  /** No one sees a tick before the next snapshot, so those up to it run in one go, while the room is in the cache. */
  tick(): void {
    if (++this.ticksDue < this.room.ticksToSnapshot) return;
    for (; this.ticksDue > 0; this.ticksDue--) if (this.room.status === "open") this.run();
  }

  /** A write costs more than all else that a message takes, so a routine patch leaves with the next snapshot. */
  sendPatch(broadcast: () => void, isRoutine: boolean): void {
    for (const connection of this.connections.values()) connection.holdsPatch = isRoutine;
    broadcast();
    for (const connection of this.connections.values()) connection.holdsPatch = false;
    if (isRoutine) this.ticksSincePatch = 0;
  }

  private run(): void {
    const { room, services } = this;
    const start = performance.now();
    room.tick();
    // A client that is sent no snapshots still has the last patch waiting, so it is sent by itself.
    if (this.ticksSincePatch++ === SNAPSHOT_TICKS)
      for (const connection of this.connections.values()) services.outbox.add(connection);
    const ms = performance.now() - start;
    services.observer.roomTicked?.(ms);
    if (services.development) this.reporter.add(ms, room.roster);
    if (!this.watchdog.charge(ms)) return;
    services.log.warn({ ...room.logFields, ms }, "A room kept overrunning its tick and was ended");
    room.close("room_overloaded");
  }
}
