import { Box, EPSILON } from "../../ecs/box.ts";
import { boxOf, isAlive, overlaps } from "../../ecs/entities.ts";
import { NONE } from "../../ecs/entity-store.ts";
import { BODY, CHARACTER, COLLIDABLE, ONE_WAY, SOLID } from "../../ecs/flags.ts";
import type { Vector } from "../../schema/fields.ts";
import type { PhysicsWorld } from "../physics-world.ts";
import { insertObstacle, isSolidFor, queryArea, solidIn } from "../queries.ts";
import { MIN_FLOOR_NORMAL } from "../shapes/shape-pair.ts";
import { eitherIsShaped, gapTo, SKIN } from "./obstruction.ts";

/** Solids to step over in one direction before giving that direction up. */
const MAX_DEPTH = 4096;
/** Bodies that may displace each other in a row. With `solidFor`, three could do so in a ring. */
const MAX_DISPLACEMENTS = 8;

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

/** Characters that start together pass through each other until they have separated. */
function solidAround(world: PhysicsWorld, body: number): number {
  const { nearby, flags, pair } = world;
  const area = boxOf(world, body, world.area);
  const unless = ONE_WAY | (flags[body] & CHARACTER);
  if (!world.hasShapes) return solidIn(world, area, body, unless);
  const first = queryArea(world, area, SOLID, body);
  let solid = NONE;
  for (let i = first; i < nearby.length && solid === NONE; i++) {
    const other = nearby.items[i];
    if (!(flags[other] & unless) && isSolidFor(world, other, body) && pair.set(world, body, other).overlaps())
      solid = other;
  }
  nearby.length = first;
  return solid;
}

export const isEmbedded = (world: PhysicsWorld, body: number): boolean => solidAround(world, body) !== NONE;

/** Moves a body that is inside solids out the short way. Returns whether it was inside any. */
export function depenetrate(world: PhysicsWorld, body: number): boolean {
  if (!isEmbedded(world, body)) return false;
  const { x, y } = nearestExit(world, body);
  world.x[body] = x;
  world.y[body] = y;
  insertObstacle(world, body);
  return true;
}

/** The nearest place to a point where an object is clear of solids, even if it has no body for them to stop. */
export function freePlaceNear(world: PhysicsWorld, entity: number, point: Vector): Vector {
  const { x, y, flags } = world;
  const was = { x: x[entity], y: y[entity], flags: flags[entity] };
  x[entity] = point.x;
  y[entity] = point.y;
  flags[entity] |= BODY | COLLIDABLE;
  const place = nearestExit(world, entity);
  x[entity] = was.x;
  y[entity] = was.y;
  flags[entity] = was.flags;
  return place;
}

function nearestExit(world: PhysicsWorld, body: number): Vector {
  const exits = DIRECTIONS.map(([across, upward]) => findExit(world, body, across, upward));
  return exits.reduce((best, exit) => (exit.distance < best.distance ? exit : best));
}

/** Where a body comes clear, if it steps out of one solid after another in a direction. */
function findExit(world: PhysicsWorld, body: number, across: number, upward: number) {
  const { x, y, width, height } = world;
  const start = { x: x[body], y: y[body] };
  let solid = solidAround(world, body);
  for (let depth = 0; solid !== NONE && depth < MAX_DEPTH; depth++) {
    const toX = across > 0 ? x[solid] + width[solid] : x[solid] - width[body];
    const toY = upward > 0 ? y[solid] + height[solid] : y[solid] - height[body];
    const goesAcross = upward === 0 || (across !== 0 && Math.abs(toX - x[body]) < Math.abs(toY - y[body]));
    const axis = goesAcross ? world.horizontal : world.vertical;
    const way = goesAcross ? across : upward;
    world.travel[body] = (goesAcross ? toX : toY) - axis.position[body];
    axis.position[body] = goesAcross ? toX : toY;
    // Clear of the box is further than it need go from a shape.
    if (eitherIsShaped(world, body, solid))
      axis.position[body] -= way * Math.max(0, gapTo(world, axis, body, solid, way < 0));
    solid = solidAround(world, body);
  }
  const distance =
    solid === NONE ? Math.abs(x[body] - start.x) + Math.abs(y[body] - start.y) : Number.POSITIVE_INFINITY;
  const exit = { x: x[body], y: y[body], distance };
  x[body] = start.x;
  y[body] = start.y;
  return exit;
}

/** Separates a new entity from what it overlaps: a body leaves solids, a solid displaces bodies. */
export function settle(world: PhysicsWorld, entity: number): void {
  if (!isAlive(world, entity)) return;
  if (world.flags[entity] & BODY) {
    depenetrate(world, entity);
    findGround(world, entity);
  }
  displaceBodies(world, entity, world.corrections.displacesInTurn ? MAX_DISPLACEMENTS : 1);
}

/** Moves bodies out of a solid. One that is solid itself may land on others, and displaces those in turn. */
function displaceBodies(world: PhysicsWorld, entity: number, turnsLeft: number): void {
  if (!(world.flags[entity] & SOLID) || turnsLeft === 0) return;
  const area = boxOf(world, entity, world.area);
  const first = queryArea(world, area, BODY, entity);
  const covered = world.nearby.items.slice(first, world.nearby.length).filter((body) => overlaps(world, body, area));
  world.nearby.length = first;
  for (const body of covered) if (depenetrate(world, body)) displaceBodies(world, body, turnsLeft - 1);
}

/** A body put on a solid stands on it from the start, so that a lift takes it along. */
function findGround(world: PhysicsWorld, body: number): void {
  const area = boxOf(world, body, world.area);
  const shape = world.hasShapes ? shapeUnder(world, body) : NONE;
  const feet = area.bottom;
  const solid = solidIn(world, area.set(area.left, feet - SKIN, area.right, feet), body, 0);
  const isOnBox =
    solid !== NONE &&
    !eitherIsShaped(world, body, solid) &&
    Math.abs(world.y[solid] + world.height[solid] - feet) <= EPSILON;
  world.ground[body] = world.vy[body] <= 0 && world.gravity > 0 ? (isOnBox ? solid : shape) : NONE;
}

/** What a body stands on, where one of the two is shaped. */
function shapeUnder(world: PhysicsWorld, body: number): number {
  const { nearby } = world;
  const first = queryArea(world, boxOf(world, body, new Box()).pad(SKIN), SOLID, body);
  world.travel[body] = 0;
  const found = nearby.items
    .slice(first, nearby.length)
    .find(
      (other) =>
        eitherIsShaped(world, body, other) &&
        isSolidFor(world, other, body) &&
        Math.abs(gapTo(world, world.vertical, body, other, false)) <= EPSILON &&
        world.pair.normalY >= MIN_FLOOR_NORMAL,
    );
  nearby.length = first;
  return found ?? NONE;
}
