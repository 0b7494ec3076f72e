import { isAny } from "../ecs/archetype.ts";
import type { Box } from "../ecs/box.ts";
import { boxOf, kindOf, overlaps } from "../ecs/entities.ts";
import { NONE, type Space } from "../ecs/entity-store.ts";
import { ALIVE, BODY, COLLIDABLE, FIXED, LADDER, PICKY, SOLID } from "../ecs/flags.ts";

/** Units that a mover may stray from where it was filed before it must be filed again. */
const SLACK = 8;

/** Files the movers that can get in each other's way, if any can. */
export function fileObstacles(space: Space): void {
  if (space.obstacleCount === 0) return;
  const { movers, flags } = space;
  space.obstacleGrid.reset(movers.length);
  for (let i = 0; i < movers.length; i++) {
    const entity = movers.items[i];
    if (flags[entity] & (BODY | SOLID | LADDER)) fileObstacle(space, entity);
  }
}

export function fileObstacle(space: Space, entity: number): void {
  if (space.obstacleCount > 0) space.obstacleGrid.insert(entity, boxOf(space, entity, space.area).pad(SLACK));
}

/** An old entry does no harm, since every search ends on the live boxes. */
export function refileIfStrayed(space: Space, entity: number): void {
  const strayed = Math.max(
    Math.abs(space.x[entity] - space.fromX[entity]),
    Math.abs(space.y[entity] - space.fromY[entity]),
  );
  if (strayed > SLACK) fileObstacle(space, entity);
}

/**
 * Pushes on `space.nearby` what is in or near an area and has one of some flags, other than `except`.
 * Returns where the finds start, which the caller restores as the list's length.
 */
export function gather(space: Space, area: Box, wanted: number, except: number): number {
  const { nearby, flags } = space;
  const { items } = nearby;
  const first = nearby.length;
  let kept = first;

  space.stage.grid.search(area, nearby);
  for (let i = first; i < nearby.length; i++) {
    const found = flags[items[i]];
    if (found & wanted && (found & (ALIVE | FIXED)) === (ALIVE | FIXED)) items[kept++] = items[i];
  }
  nearby.length = kept;
  if (space.obstacleCount > 0) gatherObstacles(space, area, wanted, except);
  return first;
}

/** Whether a mover with one of some flags, other than `except`, is in or near an area. */
export function hasObstacle(space: Space, area: Box, wanted: number, except: number): boolean {
  const first = space.nearby.length;
  gatherObstacles(space, area, wanted, except);
  const found = space.nearby.length > first;
  space.nearby.length = first;
  return found;
}

function gatherObstacles(space: Space, area: Box, wanted: number, except: number): void {
  const { nearby, flags } = space;
  const first = nearby.length;
  space.obstacleGrid.search(area, nearby);
  const end = nearby.length;
  nearby.length = first;
  for (let i = first; i < end; i++) {
    const entity = nearby.items[i];
    const isThere = (flags[entity] & (ALIVE | COLLIDABLE)) === (ALIVE | COLLIDABLE);
    if (isThere && flags[entity] & wanted && entity !== except && !nearby.includes(entity, first)) nearby.push(entity);
  }
}

/** Whether a solid is solid for a body, from one side at least. */
export const isSolidFor = (space: Space, solid: number, body: number): boolean =>
  (space.flags[solid] & SOLID) !== 0 &&
  (space.flags[body] & (BODY | COLLIDABLE)) === (BODY | COLLIDABLE) &&
  ((space.flags[solid] & PICKY) === 0 || isAny(kindOf(space, body), kindOf(space, solid).preset.solidFor));

/** Something in an area that is solid for a body and has none of the flags `unless`. */
export function solidIn(space: Space, area: Box, body: number, unless: number): number {
  const { nearby } = space;
  const first = gather(space, area, SOLID, body);
  let solid = NONE;
  for (let i = first; i < nearby.length && solid === NONE; i++) {
    const other = nearby.items[i];
    if (!(space.flags[other] & unless) && isSolidFor(space, other, body) && overlaps(space, other, area)) solid = other;
  }
  nearby.length = first;
  return solid;
}

export function hasLadder(space: Space, area: Box): boolean {
  const { nearby } = space;
  const first = gather(space, area, LADDER, NONE);
  let found = false;
  for (let i = first; i < nearby.length; i++) found ||= overlaps(space, nearby.items[i], area);
  nearby.length = first;
  return found;
}
