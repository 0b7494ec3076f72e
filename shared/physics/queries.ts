import { isAny } from "../ecs/archetype.ts";
import type { Box } from "../ecs/box.ts";
import { archetypeOf, boxOf, loadStatic, overlaps } from "../ecs/entities.ts";
import { NONE } from "../ecs/entity-store.ts";
import { ALIVE, BODY, COLLIDABLE, FILTERED_SOLID, LADDER, OBSTACLE, SHAPED, SOLID, STATIC } from "../ecs/flags.ts";
import type { List } from "../ecs/list.ts";
import { CELL_WORK } from "./broadphase/grid.ts";
import type { PhysicsWorld } from "./physics-world.ts";

/** Units that an obstacle may move from where it was inserted before it must be inserted again. */
const MARGIN = 8;
/** Units of work to search a grid, and for the caller to look at each thing found. */
const QUERY_WORK = 12;
const FOUND_WORK = 2;

/** Inserts the dynamic entities that can block each other, if any can. Steering asks for no plain bodies. */
export function insertObstacles(world: PhysicsWorld, wanted = BODY | OBSTACLE): void {
  if (world.obstacleCount === 0) return;
  const { dynamics, flags } = world;
  world.obstacleGrid.reset(dynamics.length, 0, world.corrections.metersAllWork);
  world.work.spend(2 * dynamics.length);
  for (let i = 0; i < dynamics.length; i++) {
    const entity = dynamics.items[i];
    if (flags[entity] & wanted) insertObstacle(world, entity);
  }
}

export function insertObstacle(world: PhysicsWorld, entity: number): void {
  if (world.obstacleCount === 0) return;
  world.work.spend(CELL_WORK * world.obstacleGrid.insert(entity, boxOf(world, entity, world.area).pad(MARGIN)));
}

/** An old entry does no harm, since every search ends on the live boxes. */
export function reinsertIfMoved(world: PhysicsWorld, entity: number): void {
  const moved = Math.max(
    Math.abs(world.x[entity] - world.fromX[entity]),
    Math.abs(world.y[entity] - world.fromY[entity]),
  );
  if (moved > MARGIN) insertObstacle(world, entity);
}

/**
 * Pushes on `world.nearby` what is in or near an area and has one of some flags, other than `except`.
 * Returns where the results start, which the caller restores as the list's length.
 */
export function queryArea(world: PhysicsWorld, area: Box, wanted: number, except: number): number {
  const { nearby, flags } = world;
  const { items } = nearby;
  const first = nearby.length;
  let kept = first;

  queryStatics(world, area, nearby);
  for (let i = first; i < nearby.length; i++) {
    const found = flags[items[i]];
    if (found & wanted && (found & (ALIVE | STATIC)) === (ALIVE | STATIC)) items[kept++] = items[i];
  }
  nearby.length = kept;
  if (world.obstacleCount > 0) queryObstacles(world, area, wanted, except);
  return first;
}

/** Whether a dynamic entity with one of some flags, other than `except`, is in or near an area. */
export function hasObstacle(world: PhysicsWorld, area: Box, wanted: number, except: number): boolean {
  const first = world.nearby.length;
  queryObstacles(world, area, wanted, except);
  const found = world.nearby.length > first;
  world.nearby.length = first;
  return found;
}

function queryObstacles(world: PhysicsWorld, area: Box, wanted: number, except: number): void {
  const { nearby, flags } = world;
  const first = nearby.length;
  const steps = world.obstacleGrid.search(area, nearby);
  const end = nearby.length;
  // Each is compared with those found before it.
  const pairs = (end - first) * (1 + ((end - first) >> 4));
  world.work.spendPairs(pairs, QUERY_WORK + steps + FOUND_WORK * (end - first) + 2 * pairs);
  nearby.length = first;
  for (let i = first; i < end; i++) {
    const entity = nearby.items[i];
    const isActive = (flags[entity] & (ALIVE | COLLIDABLE)) === (ALIVE | COLLIDABLE);
    if (isActive && flags[entity] & wanted && entity !== except && !nearby.includes(entity, first)) nearby.push(entity);
  }
}

/** Whether a solid is solid for a body, from one side at least. */
export const isSolidFor = (world: PhysicsWorld, solid: number, body: number): boolean =>
  (world.flags[solid] & SOLID) !== 0 &&
  (world.flags[body] & (BODY | COLLIDABLE)) === (BODY | COLLIDABLE) &&
  ((world.flags[solid] & FILTERED_SOLID) === 0 ||
    isAny(archetypeOf(world, body), archetypeOf(world, solid).preset.solidFor));

/** Something in an area that is solid for a body and has none of the flags `unless`. */
export function solidIn(world: PhysicsWorld, area: Box, body: number, unless: number): number {
  const { nearby } = world;
  const first = queryArea(world, area, SOLID, body);
  let solid = NONE;
  for (let i = first; i < nearby.length && solid === NONE; i++) {
    const other = nearby.items[i];
    if (!(world.flags[other] & unless) && isSolidFor(world, other, body) && shapeOverlaps(world, other, area))
      solid = other;
  }
  nearby.length = first;
  return solid;
}

export const shapeOverlaps = (world: PhysicsWorld, entity: number, area: Box): boolean =>
  overlaps(world, entity, area) &&
  (!(world.flags[entity] & SHAPED) || world.pair.setArea(world, entity, area).overlaps());

export function hasLadder(world: PhysicsWorld, area: Box): boolean {
  const { nearby } = world;
  const first = queryArea(world, area, LADDER, NONE);
  let found = false;
  for (let i = first; i < nearby.length; i++) found ||= overlaps(world, nearby.items[i], area);
  nearby.length = first;
  return found;
}

/** Adds to a list the static entities in or near an area, whether or not they are still alive and in place. */
export function queryStatics(world: PhysicsWorld, area: Box, found: List): void {
  const first = found.length;
  const steps = world.level.grid.search(area, found);
  world.work.spendPairs(found.length - first, QUERY_WORK + steps + FOUND_WORK * (found.length - first));
  for (let i = first; world.staticPages.isLazy && i < found.length; i++) loadStatic(world, found.items[i]);
}
