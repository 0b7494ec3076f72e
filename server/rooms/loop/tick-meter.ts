import type { Roster } from "../session/roster.ts";

/** Four reports a second: a figure that changed faster could not be read. */
const TICKS_PER_REPORT = 15;

/** Tells a room's clients its mean tick time, for the debug overlay. */
export class TickMeter {
  private ticks = 0;
  private total = 0;

  add(ms: number, roster: Roster): void {
    this.total += ms;
    if (++this.ticks < TICKS_PER_REPORT) return;
    for (const connection of roster.connections) {
      if (connection.ready) connection.send("tickTime", { ms: this.total / this.ticks });
    }
    this.ticks = 0;
    this.total = 0;
  }
}
