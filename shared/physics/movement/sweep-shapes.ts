import type { BodyPart } from "../../components/body.ts";
import { boxOf } from "../../ecs/entities.ts";
import { NONE } from "../../ecs/entity-store.ts";
import { CHARACTER, COLLIDABLE, SHAPED } from "../../ecs/flags.ts";
import type { Axis, PhysicsWorld } from "../physics-world.ts";
import { queryArea } from "../queries.ts";
import { MAX_GRADE, MIN_FLOOR_NORMAL } from "../shapes/shape-pair.ts";
import { CORNER_FORGIVENESS } from "./corners.ts";
import { hasWeight, standOnSlope } from "./ground.ts";
import { gravityOn } from "./impulses.ts";
import { collisionMask, eitherIsShaped, Force, SKIN } from "./obstruction.ts";
import { rebound } from "./rebound.ts";
import { slideAlongSurfaces } from "./slide.ts";
import { MAX_PIECES, queryAlongMotion, slipPastCorner } from "./sweep-boxes.ts";

/** Units. A move is made in pieces no longer than this, so that it follows the ground. */
const SURFACE_PIECE = 4;

/** Where the move would end if nothing were in the way. */
const freeFall = { y: Number.NaN };

export function isNearShape(world: PhysicsWorld, entity: number): boolean {
  const { nearby, flags } = world;
  const first = queryAlongMotion(world, entity);
  let found = flags[entity];
  for (let i = first; i < nearby.length; i++) found |= flags[nearby.items[i]];
  nearby.length = first;
  return (found & SHAPED) !== 0;
}

/** `sweepBody` for a move that may follow a surface or rebound from one. */
export function sweepAmongShapes(world: PhysicsWorld, body: BodyPart): void {
  const { motion, travel, ground, y } = world;
  const { entity } = body;
  const longest = Math.max(Math.abs(motion.dx), Math.abs(motion.dy));
  const pieces = Math.max(1, Math.min(Math.ceil(longest / SURFACE_PIECE), MAX_PIECES));
  world.blocked[entity] = 0;
  world.stoppedVx[entity] = world.vx[entity];
  freeFall.y = y[entity] + motion.dy;
  motion.dx /= pieces;
  motion.dy /= pieces;
  for (let piece = 0; piece < pieces; piece++) {
    const first = queryAroundSurfaces(world, entity);
    const before = y[entity];
    travel[entity] = motion.dx;
    if (motion.dx !== 0 && meet(world, body, world.horizontal, first)) motion.dx = 0;
    ground[entity] = NONE;
    // A jump up a slope is no higher for what the slope has lifted it.
    travel[entity] = motion.dy > 0 ? Math.max(0, motion.dy - Math.max(0, y[entity] - before)) : motion.dy;
    if (travel[entity] !== 0) {
      if (meet(world, body, world.vertical, first)) motion.dy = 0;
    } else if (y[entity] > before && world.corrections.landsOnRisingSlopes && hasWeight(world, entity)) {
      standOnSlope(world, entity, first);
    }
    world.nearby.length = first;
  }
}

/** `advance` for such a move. Returns whether the body has bounced. */
function meet(world: PhysicsWorld, body: BodyPart, axis: Axis, first: number): boolean {
  const { entity, settings } = body;
  const { normal, travel, vy } = world;
  const wanted = travel[entity];
  const vertical = axis === world.vertical;
  const blocker = slideAlongSurfaces(world, entity, axis, first, Force.own);
  if (blocker === NONE) return false;
  const slips = world.flags[entity] & CHARACTER && !eitherIsShaped(world, entity, blocker);
  if (slips && slipPastCorner(world, entity, axis, blocker, wanted > 0)) {
    travel[entity] = wanted - travel[entity];
    if (slideAlongSurfaces(world, entity, axis, first, Force.own) === NONE) return false;
  }

  const walks = hasWeight(world, entity);
  const lands = vertical && wanted < 0 && (walks ? normal.y >= MIN_FLOOR_NORMAL : normal.x === 0);
  // It keeps falling past what is too steep to stand on.
  if (walks && vertical && wanted < 0 && !lands) return false;
  world.blocked[entity] |= wanted > 0 ? axis.highSide : axis.lowSide;
  if (walks) {
    normal.x = vertical ? 0 : Math.sign(normal.x);
    normal.y = vertical ? Math.sign(normal.y) : 0;
    // Its velocity is that of the end of a fall that it has not finished, and a bounce at that would add energy.
    const spared = vertical ? 2 * gravityOn(world, entity) * (freeFall.y - world.y[entity]) : 0;
    if (spared < 0 && vy[entity] < 0) vy[entity] = -Math.sqrt(Math.max(0, vy[entity] * vy[entity] + spared));
  }
  const isElastic = settings.bounce > 0 || settings.mass > 0;
  if (isElastic && rebound(world, body, blocker)) return true;
  if (!isElastic || lands) {
    const into = Math.min(0, world.vx[entity] * normal.x + vy[entity] * normal.y);
    world.vx[entity] -= into * normal.x;
    vy[entity] -= into * normal.y;
  }
  if (lands) world.ground[entity] = blocker;
  return false;
}

function queryAroundSurfaces(world: PhysicsWorld, entity: number): number {
  const flags = world.flags[entity];
  const margin = (Math.abs(world.motion.dx) + Math.abs(world.motion.dy)) * MAX_GRADE + CORNER_FORGIVENESS + SKIN;
  world.stuckBodies.length = 0;
  const area = boxOf(world, entity, world.area).pad(margin);
  return queryArea(world, area, flags & COLLIDABLE ? collisionMask(flags) : 0, entity);
}

/** Applies `world.motion` as far as solids allow, with no change to the body's velocity. */
export function shift(world: PhysicsWorld, entity: number): void {
  const { dx, dy } = world.motion;
  const first = queryAroundSurfaces(world, entity);
  world.travel[entity] = dx;
  if (dx !== 0) slideAlongSurfaces(world, entity, world.horizontal, first, Force.own);
  world.travel[entity] = dy;
  if (dy !== 0) slideAlongSurfaces(world, entity, world.vertical, first, Force.own);
  world.nearby.length = first;
}
