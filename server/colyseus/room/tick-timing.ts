import type { Roster } from "../../../shared/room/members/roster.ts";

/** How far, in ms, a room's ticks may run over their limit in all before the room is ended. */
const MAX_DEBT_MS = 1500;
/** One long pause is more likely the machine's doing than the room's, so it counts for no more than this. */
const MAX_CHARGE_MS = 250;

/**
 * Distinguishes a room that keeps overrunning from one with a brief spike: time saved in quick ticks offsets slow ones.
 */
export class TickWatchdog {
  private readonly limitMs: number;
  private debtMs = 0;

  constructor(limitMs: number) {
    this.limitMs = limitMs;
  }

  /** Returns whether the room has exceeded its budget. */
  charge(tickMs: number): boolean {
    this.debtMs = Math.max(0, this.debtMs + Math.min(tickMs - this.limitMs, MAX_CHARGE_MS));
    return this.debtMs > MAX_DEBT_MS;
  }
}

/** Four reports a second: a number that changed faster could not be read. */
const TICKS_PER_REPORT = 15;

/** Tells a room's clients its mean tick time, for the debug overlay. */
export class TickTimeReporter {
  private ticks = 0;
  private total = 0;

  add(ms: number, roster: Roster): void {
    this.total += ms;
    if (++this.ticks < TICKS_PER_REPORT) return;
    for (const peer of roster.peers) if (peer.ready) peer.send("tickTime", { ms: this.total / this.ticks });
    this.ticks = 0;
    this.total = 0;
  }
}
