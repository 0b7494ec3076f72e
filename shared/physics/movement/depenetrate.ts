import { EPSILON } from "../../ecs/box.ts";
import { boxOf, isAlive, overlaps } from "../../ecs/entities.ts";
import { NONE, type Space } from "../../ecs/entity-store.ts";
import { BODY, CHARACTER, ONE_WAY, SOLID } from "../../ecs/flags.ts";
import { fileObstacle, gather, solidIn } from "../queries.ts";
import { SKIN } from "./slide.ts";

/** Solids to step over in one direction before giving that direction up. */
const MAX_DEPTH = 4096;

/** In order of preference. A diagonal is the way out of a room's corner. */
const DIRECTIONS = [
  [0, 1],
  [0, -1],
  [1, 0],
  [-1, 0],
  [1, 1],
  [-1, 1],
  [1, -1],
  [-1, -1],
] as const;

/** Characters that start together pass through each other until they have parted. */
function solidAround(space: Space, body: number): number {
  return solidIn(space, boxOf(space, body, space.area), body, ONE_WAY | (space.flags[body] & CHARACTER));
}

export const isEmbedded = (space: Space, body: number): boolean => solidAround(space, body) !== NONE;

/** Moves a body that is inside solids out the short way. */
export function eject(space: Space, body: number): void {
  if (!isEmbedded(space, body)) return;
  const exits = DIRECTIONS.map(([across, upward]) => findExit(space, body, across, upward));
  const { x, y } = exits.reduce((best, exit) => (exit.distance < best.distance ? exit : best));
  space.x[body] = x;
  space.y[body] = y;
  fileObstacle(space, body);
}

/** Where a body comes clear, if it steps out of one solid after another in a direction. */
function findExit(space: Space, body: number, across: number, upward: number) {
  const { x, y, width, height } = space;
  const start = { x: x[body], y: y[body] };
  let solid = solidAround(space, body);
  for (let depth = 0; solid !== NONE && depth < MAX_DEPTH; depth++) {
    const toX = across > 0 ? x[solid] + width[solid] : x[solid] - width[body];
    const toY = upward > 0 ? y[solid] + height[solid] : y[solid] - height[body];
    if (upward === 0 || (across !== 0 && Math.abs(toX - x[body]) < Math.abs(toY - y[body]))) x[body] = toX;
    else y[body] = toY;
    solid = solidAround(space, body);
  }
  const distance =
    solid === NONE ? Math.abs(x[body] - start.x) + Math.abs(y[body] - start.y) : Number.POSITIVE_INFINITY;
  const exit = { x: x[body], y: y[body], distance };
  x[body] = start.x;
  y[body] = start.y;
  return exit;
}

/** Parts something that has just appeared from what it overlaps: a body leaves solids, a solid displaces bodies. */
export function settle(space: Space, entity: number): void {
  if (!isAlive(space, entity)) return;
  if (space.flags[entity] & BODY) {
    eject(space, entity);
    findFooting(space, entity);
  }
  if (!(space.flags[entity] & SOLID)) return;

  const area = boxOf(space, entity, space.area);
  const first = gather(space, area, BODY, entity);
  const covered = space.nearby.items.slice(first, space.nearby.length).filter((body) => overlaps(space, body, area));
  space.nearby.length = first;
  for (const body of covered) eject(space, body);
}

/** A body put on a solid stands on it from the start, so that a lift takes it along. */
function findFooting(space: Space, body: number): void {
  const area = boxOf(space, body, space.area);
  const feet = area.bottom;
  const solid = solidIn(space, area.set(area.left, feet - SKIN, area.right, feet), body, 0);
  const stands =
    solid !== NONE && space.vy[body] <= 0 && Math.abs(space.y[solid] + space.height[solid] - feet) <= EPSILON;
  space.ground[body] = stands && space.gravity > 0 ? solid : NONE;
}
