import type { Effect } from "../../shared/actions/effects.ts";
import type { TimedEffect } from "../../shared/protocol/effects.ts";
import { toTicks } from "../../shared/time.ts";

/** Ticks after which an effect is too old to show, or to be confirmed. */
const STALE_TICKS = 60;
/** Ticks by which the server, or a later prediction, may differ over when the same effect happens. */
const SAME_WITHIN_TICKS = 12;
/** Units likewise. */
const SAME_WITHIN_UNITS = 64;
/** Age alone does not bound the queue, since a line of text may last for hours. */
const MOST_WAITING = 1024;

/** A line of text waits for as long as it would have shown, so that one said while the level loads is still read. */
const lifetimeOf = (effect: Effect): number =>
  effect.action === "say" ? Math.max(STALE_TICKS, toTicks(effect.seconds)) : STALE_TICKS;

const nameOf = (effect: Effect): string =>
  "name" in effect ? effect.name : "text" in effect ? effect.text + JSON.stringify(effect.values) : "";

/** Shows each effect once and on time, however often it is predicted, and whether or not the server then confirms it. */
export class EffectQueue {
  private waiting: { effect: TimedEffect; due: number }[] = [];
  /** What has been shown on the strength of prediction alone. */
  private unconfirmed: TimedEffect[] = [];

  /** Effects of a tick that runs for the first time. */
  predict(effects: readonly TimedEffect[]): void {
    for (const effect of effects) {
      this.unconfirmed.push(effect);
      this.waiting.push({ effect, due: Number.NEGATIVE_INFINITY });
    }
  }

  /** Effects of ticks that are run again. Only those that are new this time show. */
  predictAgain(effects: readonly TimedEffect[]): void {
    const unmatched = this.unconfirmed;
    const fresh = effects.filter((effect) => !takeSame(unmatched, effect));
    this.unconfirmed = [...unmatched, ...effects.filter((effect) => !fresh.includes(effect))];
    this.predict(fresh);
  }

  /** An effect on something drawn in the past waits until the view has reached its tick. */
  receive(effect: TimedEffect, inPast: boolean): void {
    if (!takeSame(this.unconfirmed, effect))
      this.waiting.push({ effect, due: inPast ? effect.tick : Number.NEGATIVE_INFINITY });
  }

  /** Keeps the queue short while nothing is drawn, as in a hidden tab. */
  forgetStale(now: number): void {
    this.waiting = this.waiting.filter(({ effect }) => effect.tick > now - lifetimeOf(effect)).slice(-MOST_WAITING);
    this.unconfirmed = this.unconfirmed.filter(({ tick }) => tick > now - STALE_TICKS);
  }

  take(viewTick: number): Effect[] {
    const due = this.waiting.filter(({ due }) => due <= viewTick);
    this.waiting = this.waiting.filter(({ due }) => due > viewTick);
    return due.map(({ effect }) => effect);
  }
}

/** Takes the likest effect out of a list, if any is alike. Entities tell nothing: a predicted spawn's is a guess. */
function takeSame(list: TimedEffect[], effect: TimedEffect): boolean {
  let best = -1;
  let leastDifference = 1;
  list.forEach((other, i) => {
    if (other.action !== effect.action || nameOf(other) !== nameOf(effect)) return;
    const difference = Math.max(
      Math.abs(other.tick - effect.tick) / SAME_WITHIN_TICKS,
      Math.hypot(other.x - effect.x, other.y - effect.y) / SAME_WITHIN_UNITS,
    );
    if (difference <= leastDifference) [best, leastDifference] = [i, difference];
  });
  return best >= 0 && list.splice(best, 1).length > 0;
}
