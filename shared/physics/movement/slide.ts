import { Body } from "../../components/body.ts";
import { areRelated } from "../../ecs/archetype.ts";
import { EPSILON } from "../../ecs/box.ts";
import { archetypeOf, boxOf, componentOf } from "../../ecs/entities.ts";
import { NONE } from "../../ecs/entity-store.ts";
import { BODY, COLLIDABLE, DROPPING, HAS_SOLID_RULES, ONE_WAY, SOLID } from "../../ecs/flags.ts";
import type { Axis, PhysicsWorld } from "../physics-world.ts";
import { isSolidFor, queryArea, reinsertIfMoved } from "../queries.ts";

/** Units around a move in which to look, so that what is flush with the moving entity is found too. */
export const SKIN = 1e-3;

// What something in the way does to a moving entity.
const PASSES = 0;
const STOPS = 1;
const IS_PUSHED = 2;

/** What drives a move. */
export const Force = {
  /** A body's own strength, which shifts only what is pushable. */
  own: 0,
  /** A one-way lift: it shifts any body, and passes through one that is stuck. */
  lifting: 1,
  /** A solid that nothing stops: it shifts any body, and crushes one that is stuck. */
  crushing: 2,
} as const;
export type Force = (typeof Force)[keyof typeof Force];

/** The flags of the entities that one with these flags can collide with. */
export const collisionMask = (flags: number): number => (flags & BODY ? SOLID : 0) | (flags & SOLID ? BODY : 0);

/**
 * Moves an entity by its `travel` along one axis, among what `world.nearby` holds from `first` on. It pushes what can
 * be pushed, carries its riders and stops flush at the rest. Returns what stopped it.
 */
export function slide(world: PhysicsWorld, entity: number, axis: Axis, first: number, force: Force): number {
  const { nearby, travel, flags } = world;
  const { position, size, across } = axis;
  const forward = travel[entity] > 0;
  const start = position[entity];
  const front = forward ? start + size[entity] : start;
  const crossLow = across.position[entity];
  const crossHigh = crossLow + across.size[entity];

  let reach = Math.abs(travel[entity]);
  let blocker = NONE;
  let blockerOverlap = 0;
  let pushing = false;
  for (let i = first; i < nearby.length; i++) {
    const other = nearby.items[i];
    const gap = forward ? position[other] - front : front - position[other] - size[other];
    // A gap below 0 is something behind, or that it already overlaps and may leave freely.
    if (gap < -EPSILON || gap > reach + EPSILON) continue;
    const otherLow = across.position[other];
    const overlap = Math.min(crossHigh, otherLow + across.size[other]) - Math.max(crossLow, otherLow);
    if (overlap <= EPSILON) continue;

    const reaction = reactionOf(world, entity, other, axis, forward, force);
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
  else position[entity] = forward ? position[blocker] - size[entity] : position[blocker] + size[blocker];
  travel[entity] = position[entity] - start;

  if (pushing) addSolidContacts(world, entity, axis, first, forward);
  if (world.obstacleCount > 0) reinsertIfMoved(world, entity);
  if (flags[entity] & SOLID) carryRiders(world, entity, axis, first);
  return blocker;
}

function reactionOf(
  world: PhysicsWorld,
  entity: number,
  other: number,
  axis: Axis,
  forward: boolean,
  force: Force,
): number {
  const { flags } = world;
  const vertical = axis === world.vertical;
  if (isSolidFor(world, other, entity)) {
    if (flags[other] & ONE_WAY) return vertical && !forward && !(flags[entity] & DROPPING) ? STOPS : PASSES;
    return flags[other] & BODY && (force !== Force.own || isPushable(world, other, vertical)) ? IS_PUSHED : STOPS;
  }
  if (!isSolidFor(world, entity, other)) return PASSES;
  return !(flags[entity] & ONE_WAY) || (vertical && forward && !(flags[other] & DROPPING)) ? IS_PUSHED : PASSES;
}

function isPushable(world: PhysicsWorld, entity: number, vertical: boolean): boolean {
  const settings = componentOf(world, entity, Body)?.settings;
  return settings?.pushable === true && (!vertical || world.gravity * settings.gravityScale === 0);
}

/** From the moving entity's leading edge to another box, or -Infinity if they do not overlap on the other axis. */
function gapTo(axis: Axis, entity: number, other: number, forward: boolean): number {
  const { position, size, across } = axis;
  const overlap =
    Math.min(across.position[entity] + across.size[entity], across.position[other] + across.size[other]) -
    Math.max(across.position[entity], across.position[other]);
  if (overlap <= EPSILON) return Number.NEGATIVE_INFINITY;
  return forward ? position[other] - position[entity] - size[entity] : position[entity] - position[other] - size[other];
}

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
    const gap = gapTo(axis, entity, other, forward);
    if (gap < -EPSILON || gap >= reach || reactionOf(world, entity, other, axis, forward, force) !== IS_PUSHED)
      continue;

    travel[other] = forward ? reach - gap : gap - reach;
    // Without the list of stuck bodies, a stuck pile of crates would be tried once for each way through it.
    if (!stuckBodies.includes(other) && displace(world, other, axis, force)) continue;
    if (force === Force.crushing && flags[entity] & SOLID) {
      flags[other] &= ~COLLIDABLE;
      world.crushed.push(other);
    } else if (!(flags[entity] & ONE_WAY)) {
      stuckBodies.push(other);
      reach = Math.min(reach, gapTo(axis, entity, other, forward));
      stuck = other;
    }
  }
  return stuck;
}

/** Moves a body by its `travel` when it is pushed or carried. Returns whether it went all the way. */
function displace(world: PhysicsWorld, entity: number, axis: Axis, force: Force): boolean {
  const forward = world.travel[entity] > 0;
  const distance = Math.abs(world.travel[entity]);
  const area = boxOf(world, entity, world.area).pad(distance + SKIN);
  const first = queryArea(world, area, collisionMask(world.flags[entity]), entity);
  if (slide(world, entity, axis, first, force) !== NONE) addSolidContacts(world, entity, axis, first, forward);
  world.nearby.length = first;
  return Math.abs(world.travel[entity]) > distance - EPSILON;
}

/** Adds a contact with each entity that `entity` now presses on, if a rule relates the two. */
export function addSolidContacts(
  world: PhysicsWorld,
  entity: number,
  axis: Axis,
  first: number,
  forward: boolean,
): void {
  if (!(world.flags[entity] & HAS_SOLID_RULES)) return;
  const { nearby } = world;
  for (let i = first; i < nearby.length; i++) {
    const other = nearby.items[i];
    if (Math.abs(gapTo(axis, entity, other, forward)) > EPSILON) continue;
    if (reactionOf(world, entity, other, axis, forward, Force.own) === PASSES) continue;
    if (!areRelated(archetypeOf(world, entity), archetypeOf(world, other))) continue;
    world.contacts.add(entity, other, forward ? axis.highSide : axis.lowSide, true);
  }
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
    if (world.ground[rider] === NONE || Math.abs(y[rider] - surface) > EPSILON) continue;
    // Of a lift made of several solids, one takes a rider sideways, but only the last to sink can take it down.
    if (
      vertical
        ? gapTo(axis, carrier, rider, true) < 0 || !isSolidFor(world, carrier, rider)
        : world.ground[rider] !== carrier
    )
      continue;
    travel[rider] = distance;
    displace(world, rider, axis, Force.own);
  }
}
