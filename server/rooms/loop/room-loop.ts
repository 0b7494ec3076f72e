import { randomInt } from "node:crypto";
import { SNAPSHOT_TICKS } from "../../../shared/protocol/wire.ts";
import type { Programme } from "../modes/room-mode.ts";
import type { Venue } from "../services/room-services.ts";
import type { Tickable } from "../services/ticker.ts";
import type { Member } from "../session/roster.ts";
import { Agenda } from "./tick-batch.ts";
import { TickMeter } from "./tick-meter.ts";
import { Overrun } from "./tick-watchdog.ts";

/** Scores and the like are sent four times a second at most, and only when one has changed. */
const TICKS_PER_PATCH = 15;

/** What a pulse asks of its room. */
interface Duties {
  takeInput(member: Member, frame: Buffer): void;
  /** Sends what has changed in the room's state. */
  flush(): void;
  keepHouse(): void;
  crash(error: unknown): void;
  overload(ms: number): void;
}

/** One room's ticks: what happens in each, and how long they may take. */
export class Pulse implements Tickable {
  readonly agenda: Agenda;
  stopped = false;
  private readonly overrun: Overrun;
  private readonly meter = new TickMeter();
  /** Rooms that open together patch in different ticks. */
  private ticks = randomInt(TICKS_PER_PATCH);

  constructor(
    private readonly venue: Venue,
    private readonly programme: Programme,
    private readonly room: Duties,
  ) {
    this.agenda = new Agenda({ takeInput: room.takeInput, runTick: () => this.runTimed() });
    this.overrun = new Overrun(venue.limits.roomTickMs);
  }

  tick(): void {
    this.agenda.addTick(this.programme.ticksToSnapshot ?? 1);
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
    this.venue.observer.roomTicked?.(ms);
    if (this.venue.development) this.meter.add(ms, this.programme.roster);
    if (this.overrun.charge(ms)) this.room.overload(ms);
  }

  private run(): void {
    const { programme } = this;
    const { turns } = programme;
    const stepped = programme.step();
    const sincePatch = ++this.ticks % TICKS_PER_PATCH;
    if (turns !== programme.turns) this.room.flush();
    if (sincePatch === 0) this.patch();
    programme.stream(stepped);
    // For those who are sent no snapshots.
    if (sincePatch === SNAPSHOT_TICKS)
      for (const connection of programme.roster.connections) this.venue.outbox.add(connection);
  }

  /** A write costs more than all else that a message takes, so a routine patch leaves with the next snapshot. */
  private patch(): void {
    this.room.keepHouse();
    if (this.stopped) return;
    const { connections } = this.programme.roster;
    for (const connection of connections) connection.holdsPatch = true;
    this.room.flush();
    for (const connection of connections) connection.holdsPatch = false;
  }
}
