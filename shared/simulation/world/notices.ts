import type { Notice } from "../../actions/effects.ts";
import { NONE } from "../../ecs/entity-store.ts";
import { MAX_EFFECTS_PER_TICK } from "./limits.ts";
import type { World } from "./world.ts";

/** Tells clients what a player did, at an object or at none. It names people, so it is never a prediction's guess. */
export function emitNotice(world: World, entity: number, notice: Notice): void {
  if (world.isPredicted || world.effects.length >= MAX_EFFECTS_PER_TICK) return;
  const [x, y] = entity === NONE ? [0, 0] : [Math.round(world.x[entity]), Math.round(world.y[entity])];
  world.effects.push({ effect: { ...notice, entity, x, y }, only: NONE });
}
