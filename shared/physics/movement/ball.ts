import type { BodyPart } from "../../components/body.ts";
import { areRelated } from "../../ecs/archetype.ts";
import { Box, EPSILON } from "../../ecs/box.ts";
import { archetypeOf } from "../../ecs/entities.ts";
import { NONE } from "../../ecs/entity-store.ts";
import { COLLIDABLE, HAS_SOLID_RULES, LOOSE, ONE_WAY, ROUND } from "../../ecs/flags.ts";
import { DT } from "../../time.ts";
import type { PhysicsWorld } from "../physics-world.ts";
import { isSolidFor, queryArea, reinsertIfMoved } from "../queries.ts";
import { MIN_FLOOR_NORMAL, SLOP } from "../shapes/shape-pair.ts";
import { zoneLimitsFall } from "./forces.ts";
import { collisionMask, SKIN } from "./obstruction.ts";
import { rebound } from "./rebound.ts";
import { isUnderSeam } from "./seams.ts";

// A ball is a loose body that is round or bounces. It moves in straight legs from one hit to the next.

/** After this many in one tick it keeps its velocity, and waits for the next. */
const MAX_LEGS = 16;
/** Hits in a row with no headway and no bounce, after which it is wedged. */
const MAX_STALLS = 3;

const path = new Box();
const leg = { dx: Number.NaN, dy: Number.NaN, ax: Number.NaN, ay: Number.NaN, seconds: Number.NaN };
/** The share of the leg that it made, how deep that leaves it in what it hit, and with which side. */
const hit = { time: Number.NaN, depth: Number.NaN, side: 0 };

export const isBall = ({ flags }: PhysicsWorld, entity: number, settings: BodyPart["settings"]): boolean =>
  (settings.bounce > 0 || (flags[entity] & ROUND) !== 0) && (flags[entity] & LOOSE) !== 0 && !settings.axis;

export function moveBall(world: PhysicsWorld, body: BodyPart): void {
  const { x, y, vx, vy, normal, surroundings } = world;
  const { entity, settings } = body;
  const gravity = world.gravity * settings.gravityScale * surroundings.gravityScale;
  const slowest = -Math.min(
    gravity > 0 ? settings.maxFallSpeed : Number.POSITIVE_INFINITY,
    zoneLimitsFall(world, settings) ? surroundings.maxFallSpeed : Number.POSITIVE_INFINITY,
  );
  const startX = x[entity];
  const startY = y[entity];
  let ground = NONE;
  let isRolling = false;
  world.blocked[entity] = 0;
  world.stoppedVx[entity] = vx[entity];
  leg.seconds = DT * surroundings.speedScale;

  for (let legs = 0, stalls = 0; legs < MAX_LEGS && stalls < MAX_STALLS && leg.seconds > 0; legs++) {
    const { seconds } = leg;
    if (vy[entity] < slowest) vy[entity] = slowest;
    const pull = gravity > 0 ? Math.min(gravity, (vy[entity] - slowest) / seconds) : gravity;
    const support = isRolling ? Math.max(0, pull * normal.y) : 0;
    leg.ax = isRolling ? support * normal.x : 0;
    leg.ay = isRolling ? support * normal.y - pull : -pull;
    leg.dx = (vx[entity] + (leg.ax * seconds) / 2) * seconds;
    leg.dy = (vy[entity] + (leg.ay * seconds) / 2) * seconds;
    if (leg.dx === 0 && leg.dy === 0) break;

    const other = findFirstHit(world, entity);
    x[entity] += leg.dx * hit.time;
    y[entity] += leg.dy * hit.time;
    if (gravity !== 0) accelerate(world, entity);
    if (other === NONE) break;

    x[entity] += normal.x * hit.depth;
    y[entity] += normal.y * hit.depth;
    leg.seconds *= 1 - hit.time;
    world.blocked[entity] |= hit.side;
    if (world.flags[entity] & HAS_SOLID_RULES && areRelated(archetypeOf(world, entity), archetypeOf(world, other)))
      world.contacts.add(entity, other, hit.side, true).setNormal(entity, normal.x, normal.y);
    isRolling = !rebound(world, body, other);
    if (isRolling && gravity > 0 && normal.y >= MIN_FLOOR_NORMAL) ground = other;
    stalls = isRolling && hit.time < SKIN ? stalls + 1 : 0;
    const away = vx[entity] * normal.x + vy[entity] * normal.y;
    // It follows something that has yet to make its own move.
    if (away < -EPSILON) break;
    // It rolls only along the surface, or it would rise from it for nothing.
    isRolling &&= away < gravity * normal.y * DT;
    if (!isRolling) continue;
    vx[entity] -= away * normal.x;
    vy[entity] -= away * normal.y;
  }

  world.ground[entity] = ground;
  if (ground !== NONE) keepStill(world, entity, startX, startY);
  if (world.obstacleCount > 0) reinsertIfMoved(world, entity);
}

/** Rounding must not stir a ball that lies still, or it would be sent to clients for ever. */
function keepStill({ x, y, vx, vy }: PhysicsWorld, entity: number, startX: number, startY: number): void {
  if (Math.abs(x[entity] - startX) > EPSILON || Math.abs(y[entity] - startY) > EPSILON) return;
  x[entity] = startX;
  y[entity] = startY;
  if (Math.abs(vx[entity]) + Math.abs(vy[entity]) < SKIN / DT) vx[entity] = vy[entity] = 0;
}

/** Takes the speed from the distance fallen, and not from the time, so that a hit within a tick adds no energy. */
function accelerate({ vx, vy }: PhysicsWorld, entity: number): void {
  const size = Math.sqrt(leg.ax * leg.ax + leg.ay * leg.ay);
  if (size === 0) return;
  const downX = leg.ax / size;
  const downY = leg.ay / size;
  const before = vx[entity] * downX + vy[entity] * downY;
  const fallen = (leg.dx * downX + leg.dy * downY) * hit.time - hit.depth;
  const speed = Math.sqrt(Math.max(0, before * before + 2 * size * fallen));
  const change = (before + size * leg.seconds * hit.time < 0 ? -speed : speed) - before;
  vx[entity] += change * downX;
  vy[entity] += change * downY;
}

/** What the leg first meets. Sets `hit`, and `world.normal` if there is something. */
function findFirstHit(world: PhysicsWorld, entity: number): number {
  const { x, y, width, height, flags, nearby, pair, normal } = world;
  hit.time = 1;
  hit.depth = 0;
  if (!(flags[entity] & COLLIDABLE)) return NONE;
  const across = Math.abs(leg.dx) / 2 + SKIN;
  const upward = Math.abs(leg.dy) / 2 + SKIN;
  const left = x[entity] + leg.dx / 2 - across;
  const bottom = y[entity] + leg.dy / 2 - upward;
  const right = left + width[entity] + 2 * across;
  const top = bottom + height[entity] + 2 * upward;
  path.left = left;
  path.bottom = bottom;
  path.right = right;
  path.top = top;

  let found = NONE;
  const first = queryArea(world, path, collisionMask(flags[entity]), entity);
  for (let i = first; i < nearby.length; i++) {
    const other = nearby.items[i];
    // One branch rather than four, which the processor could not predict.
    const apart =
      +(x[other] > right) |
      +(y[other] > top) |
      +(x[other] + width[other] < left) |
      +(y[other] + height[other] < bottom);
    if (apart) continue;
    const isSolid = isSolidFor(world, other, entity);
    if (!isSolid && (flags[entity] & ONE_WAY || !isSolidFor(world, entity, other))) continue;
    pair.set(world, entity, other);
    pair.dx = leg.dx;
    pair.dy = leg.dy;
    pair.depth = SLOP;
    if (!pair.cast() || pair.time > hit.time || (pair.time === hit.time && found !== NONE && other > found)) continue;
    if (isSolid && flags[other] & ONE_WAY && (pair.normalY < MIN_FLOOR_NORMAL || isUnderSeam(world, entity, other)))
      continue;
    found = other;
    hit.time = pair.time;
    hit.depth = -pair.distance;
    hit.side = pair.side;
    normal.x = pair.normalX;
    normal.y = pair.normalY;
  }
  nearby.length = first;
  return found;
}
