import { boxOf } from "../../ecs/entities.ts";
import { NONE } from "../../ecs/entity-store.ts";
import { CHARACTER, COLLIDABLE, ONE_WAY } from "../../ecs/flags.ts";
import type { Axis, PhysicsWorld } from "../physics-world.ts";
import { insertObstacle, queryArea, solidIn } from "../queries.ts";
import { addSolidContacts, collisionMask, Force, SKIN } from "./obstruction.ts";
import { slide } from "./slide.ts";

/** Units by which a character may clip a corner and still slide past it; at most half its own size. */
export const CORNER_FORGIVENESS = 4;
/** A long diagonal move is made in at most this many pieces, so that it follows its line. */
export const MAX_PIECES = 32;

export function sweepBody(world: PhysicsWorld, entity: number): void {
  const { motion, travel } = world;
  world.blocked[entity] = 0;
  world.ground[entity] = NONE;

  const boxLengths = Math.min(Math.abs(motion.dx) / world.width[entity], Math.abs(motion.dy) / world.height[entity]);
  const pieces = boxLengths > 1 ? Math.min(Math.ceil(boxLengths), MAX_PIECES) : 1;
  const dx = motion.dx / pieces;
  const dy = motion.dy / pieces;
  const first = queryAlongMotion(world, entity);
  for (let piece = 0; piece < pieces; piece++) {
    travel[entity] = dx;
    if (dx !== 0) advance(world, entity, world.horizontal, first);
    travel[entity] = dy;
    if (dy !== 0) advance(world, entity, world.vertical, first);
  }
  world.nearby.length = first;
}

function advance(world: PhysicsWorld, entity: number, axis: Axis, first: number): void {
  const wanted = world.travel[entity];
  const blocker = slide(world, entity, axis, first, Force.own);
  if (blocker === NONE) return;

  const landed = axis === world.vertical && wanted < 0;
  if (world.flags[entity] & CHARACTER && slipPastCorner(world, entity, axis, blocker, wanted > 0)) {
    world.travel[entity] = wanted - world.travel[entity];
    if (slide(world, entity, axis, first, Force.own) === NONE) return;
  }
  addSolidContacts(world, entity, axis, first, wanted > 0);
  world.blocked[entity] |= wanted > 0 ? axis.highSide : axis.lowSide;
  if (axis.velocity[entity] * wanted > 0) axis.velocity[entity] = 0;
  if (landed) world.ground[entity] = blocker;
}

/** Under gravity corner correction applies only at ceilings; with none, as in a top-down game, at every corner. */
export function slipPastCorner(
  world: PhysicsWorld,
  entity: number,
  axis: Axis,
  corner: number,
  forward: boolean,
): boolean {
  if (world.gravity !== 0 && !(axis === world.vertical && forward)) return false;
  const { position, size, velocity } = axis.across;
  const start = position[entity];
  const below = position[corner] - size[entity] - start;
  const above = position[corner] + size[corner] - start;
  const shift = -below < above ? below : above;
  if (Math.abs(shift) > Math.min(CORNER_FORGIVENESS, size[entity] / 2) || shift * velocity[entity] < 0) return false;

  // There must be room both beside the corner and just past it.
  const along = axis.position[entity];
  position[entity] += shift;
  axis.position[entity] += forward ? SKIN : -SKIN;
  const isClear = solidIn(world, boxOf(world, entity, world.area), entity, ONE_WAY) === NONE;
  axis.position[entity] = along;
  position[entity] = start;
  if (!isClear) return false;

  const made = world.travel[entity];
  const first = queryArea(
    world,
    boxOf(world, entity, world.area).pad(CORNER_FORGIVENESS),
    collisionMask(world.flags[entity]),
    entity,
  );
  world.travel[entity] = shift;
  const slipped = slide(world, entity, axis.across, first, Force.own) === NONE;
  world.travel[entity] = made;
  world.nearby.length = first;
  insertObstacle(world, entity);
  return slipped;
}

export function queryAlongMotion(world: PhysicsWorld, entity: number): number {
  const { area, motion } = world;
  const flags = world.flags[entity];
  const margin = flags & CHARACTER ? CORNER_FORGIVENESS + SKIN : SKIN;
  const x = world.x[entity];
  const y = world.y[entity];
  area.left = x + Math.min(motion.dx, 0) - margin;
  area.bottom = y + Math.min(motion.dy, 0) - margin;
  area.right = x + world.width[entity] + Math.max(motion.dx, 0) + margin;
  area.top = y + world.height[entity] + Math.max(motion.dy, 0) + margin;
  world.stuckBodies.length = 0;
  return queryArea(world, area, flags & COLLIDABLE ? collisionMask(flags) : 0, entity);
}
