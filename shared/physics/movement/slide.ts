import { Body } from "../../components/body.ts";
import { EPSILON } from "../../ecs/box.ts";
import { boxOf, componentOf } from "../../ecs/entities.ts";
import { NONE } from "../../ecs/entity-store.ts";
import { CHARACTER, COLLIDABLE, LOOSE, ONE_WAY, ROUND, SOLID } from "../../ecs/flags.ts";
import type { Axis, PhysicsWorld } from "../physics-world.ts";
import { isSolidFor, queryArea, reinsertIfMoved, solidIn } from "../queries.ts";
import { MAX_GRADE, MIN_FLOOR_NORMAL } from "../shapes/shape-pair.ts";
import { shiftPastCorner } from "./corners.ts";
import { findGroundBelow, hasWeight } from "./ground.ts";
import {
  addSolidContacts,
  collisionMask,
  eitherIsShaped,
  Force,
  findNormal,
  gapTo,
  IS_PUSHED,
  reactionOf,
  SKIN,
  STOPS,
} from "./obstruction.ts";
import { rebound } from "./rebound.ts";

/** Surfaces that one move may follow in turn. */
const MAX_SURFACES = 8;
/** Bodies in a row or a stack that one move can shift. Each takes a few frames of the call stack. */
const MAX_CHAIN = 256;
/** Units of work for a slide, apart from what it passes. */
const SLIDE_WORK = 12;

/**
 * Moves an entity by its `travel` along one axis, among what `world.nearby` holds from `first` on. It pushes what can
 * be pushed, carries its riders and stops flush at the rest. Returns what stopped it.
 */
export function slide(world: PhysicsWorld, entity: number, axis: Axis, first: number, force: Force): number {
  const { nearby, travel, flags, hasShapes } = world;
  const { position, size, across } = axis;
  const forward = travel[entity] > 0;
  const start = position[entity];
  const front = forward ? start + size[entity] : start;
  const crossLow = across.position[entity];
  const crossHigh = crossLow + across.size[entity];

  world.work.spend(SLIDE_WORK + (hasShapes ? 6 : 3) * (nearby.length - first));
  let reach = Math.abs(travel[entity]);
  let blocker = NONE;
  let blockerOverlap = 0;
  let pushing = false;
  for (let i = first; i < nearby.length; i++) {
    const other = nearby.items[i];
    const gap =
      hasShapes && eitherIsShaped(world, entity, other)
        ? gapTo(world, axis, entity, other, forward)
        : forward
          ? position[other] - front
          : front - position[other] - size[other];
    // A gap below 0 is something behind, or that it already overlaps and may leave freely.
    if (gap < -EPSILON || gap > reach + EPSILON) continue;
    const otherLow = across.position[other];
    const overlap = Math.min(crossHigh, otherLow + across.size[other]) - Math.max(crossLow, otherLow);
    if (overlap <= EPSILON) continue;

    let reaction = reactionOf(world, entity, other, axis, forward, force);
    if (reaction === IS_PUSHED && !canJoinChain(world, other)) reaction = STOPS;
    if (reaction === IS_PUSHED) pushing = true;
    // Of several that are flush, the one that it covers most counts as its ground, and of equals the leftmost.
    const isBetter = overlap > blockerOverlap || (overlap === blockerOverlap && otherLow < across.position[blocker]);
    if (reaction === STOPS && (gap < reach - EPSILON || isBetter)) {
      reach = gap;
      blocker = other;
      blockerOverlap = overlap;
    }
  }

  if (pushing) {
    travel[entity] = forward ? reach : -reach;
    const stuck = pushAhead(world, entity, axis, first, forward, force);
    if (stuck !== NONE) blocker = stuck;
  }
  if (blocker === NONE) position[entity] = start + travel[entity];
  else if (hasShapes && eitherIsShaped(world, entity, blocker)) {
    const gap = gapTo(world, axis, entity, blocker, forward);
    position[entity] = start + (forward ? 1 : -1) * (gap < 0 ? reach : gap);
  } else position[entity] = forward ? position[blocker] - size[entity] : position[blocker] + size[blocker];
  travel[entity] = position[entity] - start;

  if (pushing) addSolidContacts(world, entity, axis, first, forward);
  if (world.obstacleCount > 0) reinsertIfMoved(world, entity);
  if (flags[entity] & SOLID) carryRiders(world, entity, axis, first);
  return blocker;
}

/**
 * As `slide`, but a body goes on along a slanted surface: up a slope at its full speed across, down one without leaving
 * it, and past any other as far as its move lies along that. Returns what it ran into, with `world.normal` set.
 */
export function slideAlongSurfaces(
  world: PhysicsWorld,
  entity: number,
  axis: Axis,
  first: number,
  force: Force,
): number {
  const { travel, normal, pair } = world;
  const forward = travel[entity] > 0;
  const vertical = axis === world.vertical;
  const walks = hasWeight(world, entity);
  const isOnRail = componentOf(world, entity, Body)?.settings.axis !== undefined;
  const start = axis.position[entity];
  let left = travel[entity];
  let struck = NONE;
  let struckX = 0;
  let struckY = 0;
  /** How far it has risen ahead of the step across that is still to come. */
  let risen = 0;

  for (let surfaces = 1; ; surfaces++) {
    travel[entity] = left;
    const blocker = slide(world, entity, axis, first, force);
    if (blocker === NONE) break;
    left -= travel[entity];
    findNormal(world, entity, blocker, axis, forward);
    const isFloor = walks && normal.y >= MIN_FLOOR_NORMAL;
    const along = vertical ? normal.y : normal.x;
    const aside = vertical ? normal.x : normal.y;
    // Under gravity it stands on a floor, and cannot walk up what is steeper.
    const stops = aside === 0 || isOnRail || surfaces === MAX_SURFACES || (walks && (vertical ? isFloor : !isFloor));
    const climbs = isFloor && !stops;
    const headroom = pair.b.top + pair.b.radius - pair.a.bottom + pair.a.radius;
    if (!climbs && (struck === NONE || (stops && isFloor))) {
      struck = blocker;
      struckX = normal.x;
      struckY = normal.y;
      addSolidContacts(world, entity, axis, first, forward);
    }
    if (stops && risen > 0 && world.corrections.standsAtWallOnSlope) {
      travel[entity] = -risen;
      slide(world, entity, world.vertical, first, Force.own);
    }
    if (stops || Math.abs(left) <= EPSILON) break;

    if (!climbs) left *= aside * aside;
    travel[entity] = (-left * along) / aside;
    if (climbs) travel[entity] = Math.min(travel[entity], headroom);
    if (travel[entity] !== 0) slide(world, entity, axis.across, first, climbs ? Force.lifting : force);
    risen = climbs ? travel[entity] : 0;
  }

  if (walks && !vertical && !isOnRail && world.ground[entity] !== NONE && world.vy[entity] <= 0) {
    travel[entity] = axis.position[entity] - start;
    if (findGroundBelow(world, entity, first)) slide(world, entity, world.vertical, first, Force.own);
  }
  travel[entity] = axis.position[entity] - start;
  normal.x = struckX;
  normal.y = struckY;
  return struck;
}

/** Whether a body may be pushed or carried. In a heap, a rider can push the very body that is carrying it. */
const canJoinChain = ({ pushChain, corrections }: PhysicsWorld, body: number): boolean =>
  !corrections.boundsPushChains || (pushChain.length < MAX_CHAIN && !pushChain.includes(body));

/** Pushes bodies out of the way as far as it can. Returns the nearest one that is stuck. */
function pushAhead(
  world: PhysicsWorld,
  entity: number,
  axis: Axis,
  first: number,
  forward: boolean,
  force: Force,
): number {
  const { nearby, travel, flags, stuckBodies } = world;
  let reach = Math.abs(travel[entity]);
  let stuck = NONE;
  for (let i = first; i < nearby.length; i++) {
    const other = nearby.items[i];
    const gap = gapTo(world, axis, entity, other, forward);
    if (gap < -EPSILON || gap >= reach || reactionOf(world, entity, other, axis, forward, force) !== IS_PUSHED)
      continue;
    if (!canJoinChain(world, other)) continue;

    if (flags[other] & LOOSE) strike(world, entity, other, axis, forward);
    travel[other] = forward ? reach - gap : gap - reach;
    // Without the list of stuck bodies, a stuck pile of crates would be tried once for each way through it.
    world.pushChain.push(entity);
    const isClear =
      !stuckBodies.includes(other) &&
      (eitherIsShaped(world, entity, other)
        ? pushClear(world, entity, other, axis, force)
        : displace(world, other, axis, force));
    world.pushChain.length--;
    if (isClear || (force === Force.crushing && nudgePastCorner(world, entity, other, axis, forward))) continue;
    if (force === Force.crushing && flags[entity] & SOLID) {
      flags[other] &= ~COLLIDABLE;
      world.crushed.push(other);
    } else if (!passesThroughStuck(world, entity, other)) {
      stuckBodies.push(other);
      const left = gapTo(world, axis, entity, other, forward);
      // It may have been deflected out of the way.
      if (left < 0 && eitherIsShaped(world, entity, other)) continue;
      if (left > reach + EPSILON && stuck !== NONE && world.corrections.stopsAtNearestStuck) continue;
      reach = Math.min(reach, left);
      stuck = other;
    }
  }
  return stuck;
}

/** A one-way solid passes through a body that it cannot lift, unless that body is solid for it. */
const passesThroughStuck = (world: PhysicsWorld, pusher: number, stuck: number): boolean =>
  (world.flags[pusher] & ONE_WAY) !== 0 &&
  !(world.corrections.stopsOneWayPushers && !(world.flags[stuck] & ONE_WAY) && isSolidFor(world, stuck, pusher));

/** `displace`, where either is shaped: a body that follows a surface as it is pushed may still be in the way after. */
function pushClear(world: PhysicsWorld, pusher: number, pushed: number, axis: Axis, force: Force): boolean {
  const { travel, ground } = world;
  const forward = travel[pushed] > 0;
  const reach = Math.abs(travel[pusher]);
  const stoodOn = ground[pushed];
  let isClear = false;
  // A slope has yet to move when it pushes its rider, who must not follow it down.
  if (stoodOn === pusher) ground[pushed] = NONE;
  for (let pushes = 0; pushes < MAX_SURFACES && !isClear && displace(world, pushed, axis, force); pushes++) {
    const gap = gapTo(world, axis, pusher, pushed, forward);
    isClear = gap < -EPSILON || gap > reach - EPSILON;
    travel[pushed] = forward ? reach - gap : gap - reach;
  }
  ground[pushed] = stoodOn;
  return isClear;
}

/** Saves a character from being crushed against a corner that it only clips. Returns whether it is out of the way. */
function nudgePastCorner(world: PhysicsWorld, pusher: number, pushed: number, axis: Axis, forward: boolean): boolean {
  if (!world.corrections.nudgesBeforeCrushing || !(world.flags[pushed] & CHARACTER)) return false;
  const { travel } = world;
  const along = axis.position[pushed];
  axis.position[pushed] += forward ? SKIN : -SKIN;
  const corner = solidIn(world, boxOf(world, pushed, world.area), pushed, ONE_WAY);
  axis.position[pushed] = along;
  travel[pushed] = corner === NONE ? 0 : shiftPastCorner(world, pushed, axis, corner, forward);
  if (travel[pushed] === 0 || !displace(world, pushed, axis.across, Force.own)) return false;
  const gap = gapTo(world, axis, pusher, pushed, forward);
  travel[pushed] = travel[pusher] - (forward ? gap : -gap);
  return gap < -EPSILON || displace(world, pushed, axis, Force.crushing);
}

/** A ball, or a body with mass, that is pushed takes speed from what pushes it. */
function strike(world: PhysicsWorld, pusher: number, pushed: number, axis: Axis, forward: boolean): void {
  const body = componentOf(world, pushed, Body);
  if (!body || !(world.flags[pushed] & ROUND || body.settings.bounce > 0 || body.settings.mass > 0)) return;
  findNormal(world, pusher, pushed, axis, forward);
  world.normal.x *= -1;
  world.normal.y *= -1;
  rebound(world, body, pusher);
}

/** Moves a body by its `travel` when it is pushed or carried. Returns whether it went all the way. */
function displace(world: PhysicsWorld, entity: number, axis: Axis, force: Force): boolean {
  const forward = world.travel[entity] > 0;
  const distance = Math.abs(world.travel[entity]);
  if (componentOf(world, entity, Body)?.settings.axis === (axis === world.vertical ? "x" : "y")) return false;
  const area = boxOf(world, entity, world.area).pad(distance * (world.hasShapes ? MAX_GRADE : 1) + SKIN);
  const first = queryArea(world, area, collisionMask(world.flags[entity]), entity);
  if (world.hasShapes && axis === world.horizontal) slideAlongSurfaces(world, entity, axis, first, force);
  else if (slide(world, entity, axis, first, force) !== NONE) addSolidContacts(world, entity, axis, first, forward);
  world.nearby.length = first;
  return Math.abs(world.travel[entity]) > distance - EPSILON;
}

/** Riders follow sideways and down. Going up, they were pushed. */
function carryRiders(world: PhysicsWorld, carrier: number, axis: Axis, first: number): void {
  const { nearby, travel, y } = world;
  const distance = travel[carrier];
  const vertical = axis === world.vertical;
  if (distance === 0 || (vertical && distance > 0)) return;
  const surface = y[carrier] + world.height[carrier] - (vertical ? distance : 0);
  for (let i = first; i < nearby.length; i++) {
    const rider = nearby.items[i];
    if (world.ground[rider] === NONE) continue;
    if (eitherIsShaped(world, carrier, rider)) {
      if (world.ground[rider] !== carrier || wasPushed(world, carrier, rider, axis, distance > 0)) continue;
    } else if (
      Math.abs(y[rider] - surface) > EPSILON ||
      // Of a lift made of several solids, one takes a rider sideways, but only the last to sink can take it down.
      (vertical
        ? gapTo(world, axis, carrier, rider, true) < 0 || !isSolidFor(world, carrier, rider)
        : world.ground[rider] !== carrier)
    )
      continue;
    if (!canJoinChain(world, rider)) continue;
    travel[rider] = distance;
    world.pushChain.push(carrier);
    displace(world, rider, axis, Force.own);
    world.pushChain.length--;
  }
}

/** A slope that moves towards its rider has pushed it all the way already. */
const wasPushed = (world: PhysicsWorld, carrier: number, rider: number, axis: Axis, forward: boolean): boolean =>
  Math.abs(gapTo(world, axis, carrier, rider, forward)) <= EPSILON;
