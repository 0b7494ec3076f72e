import { BOTTOM, type Box, EPSILON } from "../../ecs/box.ts";
import { NONE, type Space } from "../../ecs/entity-store.ts";
import { ALIVE, COLLIDABLE, DROPPING, FEELS_SOLIDS, FIXED } from "../../ecs/flags.ts";
import type { Floor } from "../broadphase/floor-spans.ts";
import { hasObstacle, refileIfStrayed } from "../queries.ts";
import { concerns, SKIN } from "./slide.ts";

/** In place of what a body lands on: only a search can tell. */
const UNSURE = -2;

/**
 * Makes `space.motion` with no search, if it is over a plain floor or through open air, as most moves are. It ends
 * just as `slide` would. Returns false, having done nothing, for any other move.
 */
export function coast(space: Space, entity: number): boolean {
  // Such a move may be made in pieces, which round differently.
  if (Math.abs(space.motion.dx) > space.width[entity]) return false;
  const floor = floorBelow(space, entity);
  const tile = floor ? landingOn(floor, space, entity) : NONE;
  if (tile === UNSURE || (!floor && space.stage.clearance.countIn(reachOf(space, entity)) !== 0)) return false;
  const hasCompany = space.obstacleCount > 0;
  if (hasCompany && hasObstacle(space, reachOf(space, entity), concerns(space.flags[entity]), entity)) return false;

  space.x[entity] += space.motion.dx;
  space.ground[entity] = tile;
  if (floor && tile !== NONE) {
    space.y[entity] = floor.top;
    space.blocked[entity] = BOTTOM;
    if (space.vy[entity] < 0) space.vy[entity] = 0;
  } else {
    space.y[entity] += space.motion.dy;
    space.blocked[entity] = 0;
  }
  if (hasCompany) refileIfStrayed(space, entity);
  return true;
}

/** The floor that a body last stood on, if its move stays within that floor's ends and headroom. */
function floorBelow(space: Space, entity: number): Floor | undefined {
  const { ground, lastGround, motion } = space;
  const { floors } = space.stage;
  if (ground[entity] !== NONE) lastGround[entity] = ground[entity];
  const floor = lastGround[entity] < floors.length ? floors[lastGround[entity]] : undefined;
  if (!floor) return undefined;
  const x = space.x[entity];
  const above = space.y[entity] - floor.top;
  const reach = Math.abs(motion.dx) + SKIN;
  const isOver = x - reach >= floor.left && x + space.width[entity] + reach <= floor.right && above >= 0;
  return isOver && above + space.height[entity] + Math.abs(motion.dy) + SKIN <= floor.headroom ? floor : undefined;
}

/** The tile that will be under most of a body, or `NONE` if it does not come down on the floor. */
function landingOn(floor: Floor, space: Space, entity: number): number {
  const { flags, motion } = space;
  if (motion.dy >= 0 || space.y[entity] - floor.top > EPSILON - motion.dy) return NONE;
  const width = space.width[entity];
  const isPlain = (flags[entity] & (COLLIDABLE | DROPPING | FEELS_SOLIDS)) === COLLIDABLE;
  if (!isPlain || width > floor.tileSize) return UNSURE;

  const x = space.x[entity] + motion.dx;
  const column = ((x - floor.left) / floor.tileSize) | 0;
  const seam = floor.left + (column + 1) * floor.tileSize;
  const tile = floor.first + column + Number(x + width - seam > seam - x);
  return (flags[tile] & (ALIVE | FIXED)) === (ALIVE | FIXED) ? tile : UNSURE;
}

/** Worked out from the move's middle, since a branch on its direction would cost more. */
function reachOf({ x, y, width, height, motion: { dx, dy }, area }: Space, entity: number): Box {
  const across = Math.abs(dx) / 2 + SKIN;
  const upward = Math.abs(dy) / 2 + SKIN;
  area.left = x[entity] + dx / 2 - across;
  area.right = area.left + width[entity] + 2 * across;
  area.bottom = y[entity] + dy / 2 - upward;
  area.top = area.bottom + height[entity] + 2 * upward;
  return area;
}
