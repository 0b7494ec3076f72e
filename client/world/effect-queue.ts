import type { Effect } from "../../shared/actions/effects.ts";
import type { TimedEffect } from "../../shared/protocol/snapshot.ts";
import { toTicks } from "../../shared/time.ts";

/** Ticks after which an effect is too old to show, or to be the server's echo of a predicted one. */
const STALE_TICKS = 60;
/** Age alone does not bound the queue, since a line of text may last for hours. */
const MOST_WAITING = 1024;

const keyOf = (effect: Effect): string =>
  `${effect.action} ${effect.entity} ${"name" in effect ? effect.name : "text" in effect ? effect.text : ""}`;

/** A line of text waits for as long as it would have shown, so that one said while the level loads is still read. */
const patienceOf = (effect: Effect): number =>
  effect.action === "say" ? Math.max(STALE_TICKS, toTicks(effect.seconds)) : STALE_TICKS;

/** Shows each effect once and on time, whether prediction or the server brings it first. */
export class EffectQueue {
  private waiting: { effect: TimedEffect; due: number }[] = [];
  private predicted: { key: string; tick: number }[] = [];

  predict(effect: Effect, tick: number): void {
    this.predicted.push({ key: keyOf(effect), tick });
    this.waiting.push({ effect: { ...effect, tick }, due: Number.NEGATIVE_INFINITY });
  }

  /** An effect on something drawn in the past waits until the view has reached its tick. */
  receive(effect: TimedEffect, inPast: boolean): void {
    const echo = this.predicted.findIndex(({ key }) => key === keyOf(effect));
    if (echo >= 0) this.predicted.splice(echo, 1);
    else this.waiting.push({ effect, due: inPast ? effect.tick : Number.NEGATIVE_INFINITY });
  }

  /** Keeps the queue short while nothing is drawn, as in a hidden tab. */
  forgetStale(now: number): void {
    this.waiting = this.waiting.filter(({ effect }) => effect.tick > now - patienceOf(effect)).slice(-MOST_WAITING);
    this.predicted = this.predicted.filter(({ tick }) => tick > now - STALE_TICKS);
  }

  take(viewTick: number): Effect[] {
    const due = this.waiting.filter(({ due }) => due <= viewTick);
    this.waiting = this.waiting.filter(({ due }) => due > viewTick);
    return due.map(({ effect }) => effect);
  }
}
