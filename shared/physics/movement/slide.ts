import { Body } from "../../components/body.ts";
import { areRelated } from "../../ecs/archetype.ts";
import { EPSILON } from "../../ecs/box.ts";
import { archetypeOf, boxOf, componentOf } from "../../ecs/entities.ts";
import { NONE } from "../../ecs/entity-store.ts";
import { BODY, COLLIDABLE, DROPPING, HAS_SOLID_RULES, ONE_WAY, SOLID } from "../../ecs/flags.ts";
import type { Axis, PhysicsWorld } from "../physics-world.ts";
import { isSolidFor, queryArea, reinsertIfMoved } from "../queries.ts";

/** Units around a move in which to look, so that what is flush with the mover is found too. */
export const SKIN = 1e-3;

// What something in the way does to a mover.
const LETS_PASS = 0;
const STOPS = 1;
const GIVES_WAY = 2;

/** What is behind a move. */
export const Force = {
  /** A body's own strength, which shifts only what is pushable. */
  own: 0,
  /** A one-way lift: it shifts any body, and passes through one that is stuck. */
  lifting: 1,
  /** A solid that nothing stops: it shifts any body, and crushes one that is stuck. */
  crushing: 2,
} as const;
export type Force = (typeof Force)[keyof typeof Force];

/** The flags of all that a mover may have to reckon with. */
export const collisionMask = (flags: number): number => (flags & BODY ? SOLID : 0) | (flags & SOLID ? BODY : 0);

/**
 * Moves an entity by its `travel` along one axis, among what `world.nearby` holds from `first` on. It pushes what
 * gives way, carries its riders and stops flush at the rest. Returns what stopped it.
 */
export function slide(world: PhysicsWorld, entity: number, axis: Axis, first: number, force: Force): number {
  const { nearby, travel, flags } = world;
  const { position, size, across } = axis;
  const forward = travel[entity] > 0;
  const start = position[entity];
  const front = forward ? start + size[entity] : start;
  const laneLow = across.position[entity];
  const laneHigh = laneLow + across.size[entity];

  let reach = Math.abs(travel[entity]);
  let stopper = NONE;
  let stopperOverlap = 0;
  let pushing = false;
  for (let i = first; i < nearby.length; i++) {
    const other = nearby.items[i];
    const gap = forward ? position[other] - front : front - position[other] - size[other];
    // A gap below 0 is something behind, or that it already overlaps and may leave freely.
    if (gap < -EPSILON || gap > reach + EPSILON) continue;
    const otherLow = across.position[other];
    const overlap = Math.min(laneHigh, otherLow + across.size[other]) - Math.max(laneLow, otherLow);
    if (overlap <= EPSILON) continue;

    const reaction = reactionOf(world, entity, other, axis, forward, force);
    if (reaction === GIVES_WAY) pushing = true;
    // Of several that are flush, the one that it covers most counts as its ground, and of equals the leftmost.
    const isBetter = overlap > stopperOverlap || (overlap === stopperOverlap && otherLow < across.position[stopper]);
    if (reaction === STOPS && (gap < reach - EPSILON || isBetter)) {
      reach = gap;
      stopper = other;
      stopperOverlap = overlap;
    }
  }

  if (pushing) {
    travel[entity] = forward ? reach : -reach;
    const stuck = pushAhead(world, entity, axis, first, forward, force);
    if (stuck !== NONE) stopper = stuck;
  }
  if (stopper === NONE) position[entity] = start + travel[entity];
  else position[entity] = forward ? position[stopper] - size[entity] : position[stopper] + size[stopper];
  travel[entity] = position[entity] - start;

  if (pushing) press(world, entity, axis, first, forward);
  if (world.obstacleCount > 0) reinsertIfMoved(world, entity);
  if (flags[entity] & SOLID) carryRiders(world, entity, axis, first);
  return stopper;
}

function reactionOf(
  world: PhysicsWorld,
  mover: number,
  other: number,
  axis: Axis,
  forward: boolean,
  force: Force,
): number {
  const { flags } = world;
  const vertical = axis === world.vertical;
  if (isSolidFor(world, other, mover)) {
    if (flags[other] & ONE_WAY) return vertical && !forward && !(flags[mover] & DROPPING) ? STOPS : LETS_PASS;
    return flags[other] & BODY && (force !== Force.own || isPushable(world, other, vertical)) ? GIVES_WAY : STOPS;
  }
  if (!isSolidFor(world, mover, other)) return LETS_PASS;
  return !(flags[mover] & ONE_WAY) || (vertical && forward && !(flags[other] & DROPPING)) ? GIVES_WAY : LETS_PASS;
}

function isPushable(world: PhysicsWorld, entity: number, vertical: boolean): boolean {
  const settings = componentOf(world, entity, Body)?.settings;
  return settings?.pushable === true && (!vertical || world.gravity * settings.gravityScale === 0);
}

/** From the mover's leading edge to another box, or -Infinity if that is not in its lane. */
function gapTo(axis: Axis, mover: number, other: number, forward: boolean): number {
  const { position, size, across } = axis;
  const overlap =
    Math.min(across.position[mover] + across.size[mover], across.position[other] + across.size[other]) -
    Math.max(across.position[mover], across.position[other]);
  if (overlap <= EPSILON) return Number.NEGATIVE_INFINITY;
  return forward ? position[other] - position[mover] - size[mover] : position[mover] - position[other] - size[other];
}

/** Clears the mover's way as far as it can. Returns the nearest body that stayed in it. */
function pushAhead(
  world: PhysicsWorld,
  mover: number,
  axis: Axis,
  first: number,
  forward: boolean,
  force: Force,
): number {
  const { nearby, travel, flags, jammed } = world;
  let reach = Math.abs(travel[mover]);
  let stuck = NONE;
  for (let i = first; i < nearby.length; i++) {
    const other = nearby.items[i];
    const gap = gapTo(axis, mover, other, forward);
    if (gap < -EPSILON || gap >= reach || reactionOf(world, mover, other, axis, forward, force) !== GIVES_WAY) continue;

    travel[other] = forward ? reach - gap : gap - reach;
    // Without the note of what is jammed, a stuck heap of crates would be tried once for each way through it.
    if (!jammed.includes(other) && shove(world, other, axis, force)) continue;
    if (force === Force.crushing && flags[mover] & SOLID) {
      flags[other] &= ~COLLIDABLE;
      world.crushed.push(other);
    } else if (!(flags[mover] & ONE_WAY)) {
      jammed.push(other);
      reach = Math.min(reach, gapTo(axis, mover, other, forward));
      stuck = other;
    }
  }
  return stuck;
}

/** Moves a body by its `travel` on another's account. Returns whether it went all the way. */
function shove(world: PhysicsWorld, entity: number, axis: Axis, force: Force): boolean {
  const forward = world.travel[entity] > 0;
  const distance = Math.abs(world.travel[entity]);
  const area = boxOf(world, entity, world.area).pad(distance + SKIN);
  const first = queryArea(world, area, collisionMask(world.flags[entity]), entity);
  if (slide(world, entity, axis, first, force) !== NONE) press(world, entity, axis, first, forward);
  world.nearby.length = first;
  return Math.abs(world.travel[entity]) > distance - EPSILON;
}

/** Notes a contact with each thing that the mover now presses on, where a rule could care. */
export function press(world: PhysicsWorld, mover: number, axis: Axis, first: number, forward: boolean): void {
  if (!(world.flags[mover] & HAS_SOLID_RULES)) return;
  const { nearby } = world;
  for (let i = first; i < nearby.length; i++) {
    const other = nearby.items[i];
    if (Math.abs(gapTo(axis, mover, other, forward)) > EPSILON) continue;
    if (reactionOf(world, mover, other, axis, forward, Force.own) === LETS_PASS) continue;
    if (!areRelated(archetypeOf(world, mover), archetypeOf(world, other))) continue;
    world.contacts.add(mover, other, forward ? axis.highSide : axis.lowSide, true);
  }
}

/** Riders follow sideways and down. Going up, they were pushed. */
function carryRiders(world: PhysicsWorld, carrier: number, axis: Axis, first: number): void {
  const { nearby, travel, y } = world;
  const distance = travel[carrier];
  const vertical = axis === world.vertical;
  if (distance === 0 || (vertical && distance > 0)) return;
  const deck = y[carrier] + world.height[carrier] - (vertical ? distance : 0);
  for (let i = first; i < nearby.length; i++) {
    const rider = nearby.items[i];
    if (world.ground[rider] === NONE || Math.abs(y[rider] - deck) > EPSILON) continue;
    // Of a lift made of several solids, one takes a rider sideways, but only the last to sink can take it down.
    if (
      vertical
        ? gapTo(axis, carrier, rider, true) < 0 || !isSolidFor(world, carrier, rider)
        : world.ground[rider] !== carrier
    )
      continue;
    travel[rider] = distance;
    shove(world, rider, axis, Force.own);
  }
}
