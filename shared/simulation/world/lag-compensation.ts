import type { SweepHit } from "../../physics/sweep.ts";
import type { Damageable, World } from "./world.ts";

/** A third of a second: the furthest that an attack is judged in the past. It covers a 150 ms round trip. */
export const MAX_REWIND_TICKS = 20;
const HISTORY_TICKS = MAX_REWIND_TICKS + 1;

export function startHistory(world: World, entity: number): Float64Array {
  return new Float64Array(2 * HISTORY_TICKS).map((_, i) => (i % 2 === 0 ? world.x[entity] : world.y[entity]));
}

export function recordHistory(world: World): void {
  const at = 2 * (world.tick % HISTORY_TICKS);
  for (let i = 0; i < world.damageables.length; i++) {
    const { entity, positionHistory } = world.damageables[i];
    if (!positionHistory) continue;
    positionHistory[at] = world.x[entity];
    positionHistory[at + 1] = world.y[entity];
  }
}

/** Sets a meeting's shift to the way from where a fighter is to where it was some ticks ago. */
export function shiftIntoPast(
  world: World,
  { entity, positionHistory }: Damageable,
  ticks: number,
  hit: SweepHit,
): void {
  const at = 2 * ((world.tick - Math.min(ticks, MAX_REWIND_TICKS) + HISTORY_TICKS) % HISTORY_TICKS);
  hit.shiftX = positionHistory && ticks > 0 ? positionHistory[at] - world.x[entity] : 0;
  hit.shiftY = positionHistory && ticks > 0 ? positionHistory[at + 1] - world.y[entity] : 0;
}
