import { TICK_RATE } from "../../time.ts";
import type { Roster } from "../members/roster.ts";

/** The longest that those who are back wait for the rest. */
const WAIT_SECONDS = 10;
const COUNT_IN_SECONDS = 3;
/** After a prompt hand-over, when hands are still on the keys. */
const SHORT_COUNT_IN_SECONDS = 1;
/** A crash after so much play is not held against the room together with the one before. */
const STABLE_SECONDS = 5;

/** Keeps a restored room's time still until its players are back, then counts them in. */
export class Resumption {
  private waitTicks = WAIT_SECONDS * TICK_RATE;
  /** Of the count-in. It runs on below zero. */
  private ticksLeft: number;

  constructor(
    private readonly roster: Roster,
    private readonly isPrompt: boolean,
    wasPlaying: boolean,
  ) {
    this.ticksLeft = wasPlaying ? (isPrompt ? SHORT_COUNT_IN_SECONDS : COUNT_IN_SECONDS) * TICK_RATE : 1;
  }

  get isPaused(): boolean {
    return this.ticksLeft > 0;
  }

  get secondsLeft(): number {
    return Math.ceil(this.ticksLeft / TICK_RATE);
  }

  get isStable(): boolean {
    return this.ticksLeft <= -STABLE_SECONDS * TICK_RATE;
  }

  /** Returns whether the room stands still in this tick. */
  tick(): boolean {
    if (this.waitTicks > 0) {
      // A page that had to reload is busy until it has the level again.
      const isMissing = this.roster.players.some(({ awaited, busy }) => awaited || (busy && !this.isPrompt));
      this.waitTicks = isMissing ? this.waitTicks - 1 : 0;
      if (this.waitTicks > 0) return true;
      for (const member of this.roster.members.values()) member.awaited = false;
    }
    return this.ticksLeft-- > 0;
  }
}
