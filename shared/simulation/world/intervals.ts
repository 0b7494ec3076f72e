// Times that repeat. Each turn comes in the tick nearest to its exact time, and the fraction of a tick that is left
// over carries into the next interval, so an interval of 2.4 ticks keeps its rate.

import { TICK_RATE, toTicks } from "../../time.ts";
import type { World } from "./world.ts";

/** Intervals are multiples of one over this, so that sums of them are exact and 1.1 s is a whole 66 ticks. */
const PARTS_OF_A_TICK = 2 ** 20;

const exactTicks = (seconds: number): number => Math.round(seconds * TICK_RATE * PARTS_OF_A_TICK) / PARTS_OF_A_TICK;

// For what counts the ticks that it has waited.

export const hasWaited = (waited: number, seconds: number): boolean => waited > seconds * TICK_RATE - 0.5;

/** What the count starts again from. */
export function restartWait(world: World, waited: number, seconds: number): number {
  const late = waited - Math.max(1, exactTicks(seconds));
  // It is later than that only if a `modify` has shortened the interval.
  return world.corrections.keepsIntervals && Math.abs(late) < 1 ? late : 0;
}

// For what keeps the tick at which it is next due.

export const isDue = (world: World, dueAt: number): boolean => world.tick > dueAt - 0.5;

/** Counts from `dueAt` if this turn is on time, and otherwise from now. */
export function nextDueAt(world: World, dueAt: number, seconds: number, leastTicks = 0): number {
  if (!world.corrections.keepsIntervals) return world.tick + toTicks(seconds);
  return (Math.round(dueAt) === world.tick ? dueAt : world.tick) + Math.max(leastTicks, exactTicks(seconds));
}

/** The end of a cooldown. Games are balanced on rounded ones, so each game says whether its own are exact. */
export const nextReadyAt = (world: World, readyAt: number, seconds: number): number =>
  world.level.data.config.exactCooldowns ? nextDueAt(world, readyAt, seconds) : world.tick + toTicks(seconds);
