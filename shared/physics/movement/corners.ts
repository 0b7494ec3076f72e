import { boxOf } from "../../ecs/entities.ts";
import { NONE } from "../../ecs/entity-store.ts";
import { ONE_WAY } from "../../ecs/flags.ts";
import type { Axis, PhysicsWorld } from "../physics-world.ts";
import { solidIn } from "../queries.ts";
import { SKIN } from "./obstruction.ts";

/** Units by which a character may clip a corner and still slide past it; at most half its own size. */
export const CORNER_FORGIVENESS = 4;

/** How far aside a character must go to pass a corner that stops it, or 0 if that is too far or there is no room. */
export function shiftPastCorner(
  world: PhysicsWorld,
  entity: number,
  axis: Axis,
  corner: number,
  forward: boolean,
): number {
  const { position, size } = axis.across;
  const start = position[entity];
  const below = position[corner] - size[entity] - start;
  const above = position[corner] + size[corner] - start;
  const shift = -below < above ? below : above;
  if (Math.abs(shift) > Math.min(CORNER_FORGIVENESS, size[entity] / 2)) return 0;

  // There must be room both beside the corner and just past it.
  const along = axis.position[entity];
  position[entity] += shift;
  axis.position[entity] += forward ? SKIN : -SKIN;
  const isClear = solidIn(world, boxOf(world, entity, world.area), entity, ONE_WAY) === NONE;
  axis.position[entity] = along;
  position[entity] = start;
  return isClear ? shift : 0;
}
