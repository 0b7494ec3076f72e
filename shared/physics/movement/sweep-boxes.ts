import { boxOf } from "../../ecs/entities.ts";
import { NONE } from "../../ecs/entity-store.ts";
import { CHARACTER, COLLIDABLE } from "../../ecs/flags.ts";
import type { Axis, PhysicsWorld } from "../physics-world.ts";
import { insertObstacle, queryArea } from "../queries.ts";
import { CORNER_FORGIVENESS, shiftPastCorner } from "./corners.ts";
import { addSolidContacts, collisionMask, Force, SKIN } from "./obstruction.ts";
import { slide } from "./slide.ts";

/** A long diagonal move is made in at most this many pieces, so that it follows its line. */
export const MAX_PIECES = 32;

export function sweepBody(world: PhysicsWorld, entity: number): void {
  const { motion, travel } = world;
  world.blocked[entity] = 0;
  world.stoppedVx[entity] = world.vx[entity];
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
  const shift = shiftPastCorner(world, entity, axis, corner, forward);
  if (shift === 0 || shift * axis.across.velocity[entity] < 0) return false;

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
