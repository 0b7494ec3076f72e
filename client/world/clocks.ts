import { slowdownFor } from "../../shared/protocol/input.ts";
import { SNAPSHOT_TICKS } from "../../shared/protocol/wire.ts";
import { TICK_RATE } from "../../shared/time.ts";

export const msToTicks = (ms: number): number => (ms * TICK_RATE) / 1000;

/** The most inputs in one frame. Time beyond that, as after a hidden tab, is skipped rather than sent in a burst. */
const MAX_INPUTS_PER_FRAME = 15;
/** The most that either clock strays from real time while it is being corrected. */
const MAX_SKEW = 0.1;

/** Decides when the client takes an input, whatever the frame rate. */
export class InputClock {
  /** How far the present is into the latest input, from 0 to 1. */
  phase = 0;
  private borrowed = 0;

  /** `eager` takes the next input now rather than a few milliseconds on, so that a press shows in this frame. */
  advance(ticks: number, backlog: number, eager: boolean): number {
    if (ticks > 2 * MAX_INPUTS_PER_FRAME) return 1;
    const repaid = Math.min(this.borrowed, ticks * MAX_SKEW);
    const gained = ticks * (1 - slowdownFor(backlog)) - repaid;
    this.borrowed -= repaid;
    if (eager && this.phase + gained < 1 && this.borrowed < 2) {
      this.borrowed += 1 - this.phase;
      this.phase = 1;
    }
    const inputs = Math.floor(this.phase + gained);
    this.phase += gained - inputs;
    return Math.min(inputs, MAX_INPUTS_PER_FRAME);
  }
}

/** Ticks that other objects are drawn in the past: one snapshot, and a little for jitter. */
const INTERPOLATION_DELAY = SNAPSHOT_TICKS + 2;
/** Ticks of error beyond which the clock jumps instead of drifting. */
const RESYNC = 20;

/** The moment of the server's past that is on screen. It runs evenly though snapshots come unevenly. */
export class ViewClock {
  tick = Number.NEGATIVE_INFINITY;
  private error = 0;

  /** `fresh` tells that `latest` has arrived since the last frame. At a greater `speed`, snapshots are more ticks apart. */
  advance(elapsed: number, latest: number, fresh: boolean, speed = 1): void {
    const ticks = elapsed * speed;
    const spacing = Math.max(1, speed);
    const correction = Math.max(-ticks * MAX_SKEW, Math.min(ticks * MAX_SKEW, this.error * elapsed * 0.05));
    this.error -= correction;
    this.tick = Math.min(latest, this.tick + ticks + correction);
    if (!fresh) return;
    this.error = latest - INTERPOLATION_DELAY * spacing - this.tick;
    if (Math.abs(this.error) <= RESYNC * spacing) return;
    this.tick = latest - INTERPOLATION_DELAY * spacing;
    this.error = 0;
  }
}
