import type { Vector } from "../../../shared/schema/fields.ts";

/** Radians a second on each axis. They share no factor, so the motion never settles into a line. */
const RATE_X = 83;
const RATE_Y = 107;

/** Screen shake that fades out. Shakes do not add up: the strongest one applies. */
export class Shake {
  private strength = 0;
  private seconds = 0;
  private endsAt = 0;

  start(strength: number, seconds: number, now: number): void {
    if (strength < this.amplitude(now)) return;
    this.strength = strength;
    this.seconds = seconds;
    this.endsAt = now + seconds;
  }

  offset(now: number): Vector {
    const amplitude = this.amplitude(now);
    return { x: amplitude * Math.sin(now * RATE_X), y: amplitude * Math.cos(now * RATE_Y) };
  }

  private amplitude(now: number): number {
    return now < this.endsAt ? (this.strength * (this.endsAt - now)) / this.seconds : 0;
  }
}
