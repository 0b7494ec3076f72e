import type { Meeting } from "../../physics/sweep.ts";
import { MAX_REWIND_TICKS } from "../../protocol/wire.ts";
import type { Fighter, World } from "./world.ts";

const TRAIL_TICKS = MAX_REWIND_TICKS + 1;

export function startTrail(world: World, entity: number): Float64Array {
  return new Float64Array(2 * TRAIL_TICKS).map((_, i) => (i % 2 === 0 ? world.x[entity] : world.y[entity]));
}

export function recordTrails(world: World): void {
  const at = 2 * (world.tick % TRAIL_TICKS);
  for (let i = 0; i < world.fighters.length; i++) {
    const { entity, trail } = world.fighters[i];
    if (!trail) continue;
    trail[at] = world.x[entity];
    trail[at + 1] = world.y[entity];
  }
}

/** Sets a meeting's shift to the way from where a fighter is to where it was some ticks ago. */
export function shiftIntoPast(world: World, { entity, trail }: Fighter, ticks: number, meeting: Meeting): void {
  const at = 2 * ((world.tick - Math.min(ticks, MAX_REWIND_TICKS) + TRAIL_TICKS) % TRAIL_TICKS);
  meeting.shiftX = trail && ticks > 0 ? trail[at] - world.x[entity] : 0;
  meeting.shiftY = trail && ticks > 0 ? trail[at + 1] - world.y[entity] : 0;
}
