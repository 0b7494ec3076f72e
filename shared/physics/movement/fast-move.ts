import { BOTTOM, type Box, EPSILON } from "../../ecs/box.ts";
import { NONE } from "../../ecs/entity-store.ts";
import { ALIVE, COLLIDABLE, DROPPING, HAS_SOLID_RULES, SHAPED, STATIC } from "../../ecs/flags.ts";
import type { FloorSpan } from "../broadphase/floor-spans.ts";
import type { PhysicsWorld } from "../physics-world.ts";
import { hasObstacle, reinsertIfMoved } from "../queries.ts";
import { collisionMask, SKIN } from "./obstruction.ts";

/** Returned in place of a tile when only a search can tell what a body lands on. */
const NEEDS_SEARCH = -2;

/**
 * Applies `world.motion` with no search, if it is over a plain floor or through open air, as most moves are. It ends
 * just as `slide` would. Returns false, having done nothing, for any other move.
 */
export function tryFastMove(world: PhysicsWorld, entity: number): boolean {
  // Such a move may be made in pieces, which round differently.
  if (Math.abs(world.motion.dx) > world.width[entity]) return false;
  const floor = floorBelow(world, entity);
  const tile = floor ? landingOn(floor, world, entity) : NONE;
  if (tile === NEEDS_SEARCH || (!floor && world.level.occupancy.countIn(boundsOfMove(world, entity)) !== 0))
    return false;
  const hasObstacles = world.obstacleCount > 0;
  if (hasObstacles && hasObstacle(world, boundsOfMove(world, entity), collisionMask(world.flags[entity]), entity))
    return false;

  world.x[entity] += world.motion.dx;
  world.ground[entity] = tile;
  if (floor && tile !== NONE) {
    world.y[entity] = floor.top;
    world.blocked[entity] = BOTTOM;
    if (world.vy[entity] < 0) world.vy[entity] = 0;
  } else {
    world.y[entity] += world.motion.dy;
    world.blocked[entity] = 0;
  }
  if (hasObstacles) reinsertIfMoved(world, entity);
  return true;
}

/** The floor that a body last stood on, if its move stays within that floor's ends and headroom. */
function floorBelow(world: PhysicsWorld, entity: number): FloorSpan | undefined {
  const { ground, lastGround, motion } = world;
  if (ground[entity] !== NONE) lastGround[entity] = ground[entity];
  const floor = world.floorCache.spanOf(world.level.floors, lastGround[entity], entity);
  if (!floor) return undefined;
  const x = world.x[entity];
  const above = world.y[entity] - floor.top;
  const reach = Math.abs(motion.dx) + SKIN;
  const isOver = x - reach >= floor.left && x + world.width[entity] + reach <= floor.right && above >= 0;
  return isOver && above + world.height[entity] + Math.abs(motion.dy) + SKIN <= floor.headroom ? floor : undefined;
}

/** The tile that will be under most of a body, or `NONE` if it does not come down on the floor. */
function landingOn(floor: FloorSpan, world: PhysicsWorld, entity: number): number {
  const { flags, motion } = world;
  if (motion.dy >= 0 || world.y[entity] - floor.top > EPSILON - motion.dy) return NONE;
  const width = world.width[entity];
  const isPlain = (flags[entity] & (COLLIDABLE | DROPPING | HAS_SOLID_RULES | SHAPED)) === COLLIDABLE;
  if (!isPlain || width > floor.tileSize) return NEEDS_SEARCH;

  const x = world.x[entity] + motion.dx;
  const column = ((x - floor.left) / floor.tileSize) | 0;
  const seam = floor.left + (column + 1) * floor.tileSize;
  const tile = floor.first + column + Number(x + width - seam > seam - x);
  return (flags[tile] & (ALIVE | STATIC | SHAPED)) === (ALIVE | STATIC) ? tile : NEEDS_SEARCH;
}

/** Worked out from the move's middle, since a branch on its direction would cost more. */
function boundsOfMove({ x, y, width, height, motion: { dx, dy }, area }: PhysicsWorld, entity: number): Box {
  const across = Math.abs(dx) / 2 + SKIN;
  const upward = Math.abs(dy) / 2 + SKIN;
  area.left = x[entity] + dx / 2 - across;
  area.right = area.left + width[entity] + 2 * across;
  area.bottom = y[entity] + dy / 2 - upward;
  area.top = area.bottom + height[entity] + 2 * upward;
  return area;
}
