import { Body } from "../../components/body.ts";
import { areRelated } from "../../ecs/archetype.ts";
import { EPSILON } from "../../ecs/box.ts";
import { archetypeOf, componentOf } from "../../ecs/entities.ts";
import { BODY, DROPPING, HAS_SOLID_RULES, ONE_WAY, SHAPED, SOLID } from "../../ecs/flags.ts";
import type { Axis, PhysicsWorld } from "../physics-world.ts";
import { isSolidFor } from "../queries.ts";
import { MIN_FLOOR_NORMAL, SLOP } from "../shapes/shape-pair.ts";
import { isUnderSeam } from "./seams.ts";

// What lies in the way of a move along one axis, and what that does to it.

/** Units around a move in which to look, so that what is flush with the moving entity is found too. */
export const SKIN = 1e-3;

export const PASSES = 0;
export const STOPS = 1;
export const IS_PUSHED = 2;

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

export const eitherIsShaped = ({ flags }: PhysicsWorld, a: number, b: number): boolean =>
  ((flags[a] | flags[b]) & SHAPED) !== 0;

/** Where either is shaped, call `gapTo` first. */
export function reactionOf(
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
    if (flags[other] & ONE_WAY) {
      const lands = eitherIsShaped(world, entity, other)
        ? world.pair.normalY >= MIN_FLOOR_NORMAL
        : vertical && !forward;
      return lands && !(flags[entity] & DROPPING) && !isUnderSeam(world, entity, other) ? STOPS : PASSES;
    }
    return flags[other] & BODY && (force !== Force.own || isPushable(world, other, vertical)) ? IS_PUSHED : STOPS;
  }
  if (!isSolidFor(world, entity, other)) return PASSES;
  if (!(flags[entity] & ONE_WAY)) return IS_PUSHED;
  const lifts = eitherIsShaped(world, entity, other) ? -world.pair.normalY >= MIN_FLOOR_NORMAL : vertical && forward;
  return lifts && !(flags[other] & DROPPING) && !isUnderSeam(world, other, entity) ? IS_PUSHED : PASSES;
}

function isPushable(world: PhysicsWorld, entity: number, vertical: boolean): boolean {
  const settings = componentOf(world, entity, Body)?.settings;
  return settings?.pushable === true && (!vertical || world.gravity * settings.gravityScale === 0);
}

/**
 * How far an entity can go before it meets another, or -Infinity if it never does. Where either is shaped, it looks no
 * further than the entity's `travel`, and leaves the normal in `world.pair`.
 */
export function gapTo(world: PhysicsWorld, axis: Axis, entity: number, other: number, forward: boolean): number {
  const { position, size, across } = axis;
  const overlap =
    Math.min(across.position[entity] + across.size[entity], across.position[other] + across.size[other]) -
    Math.max(across.position[entity], across.position[other]);
  if (overlap <= EPSILON) return Number.NEGATIVE_INFINITY;
  if (!eitherIsShaped(world, entity, other))
    return forward
      ? position[other] - position[entity] - size[entity]
      : position[entity] - position[other] - size[other];

  const pair = world.pair.set(world, entity, other);
  const reach = Math.abs(world.travel[entity]) + SKIN;
  const vertical = axis === world.vertical;
  pair.dx = vertical ? 0 : forward ? reach : -reach;
  pair.dy = vertical ? (forward ? reach : -reach) : 0;
  pair.depth = SLOP;
  if (!pair.cast()) return Number.NEGATIVE_INFINITY;
  // The cast ends a little inside.
  const gap = pair.time * reach + pair.distance / Math.abs(vertical ? pair.normalY : pair.normalX);
  return gap > SLOP / 64 ? gap : 0;
}

/** Sets `world.normal` to that of what has stopped an entity. */
export function findNormal(world: PhysicsWorld, entity: number, blocker: number, axis: Axis, forward: boolean): void {
  const { normal, pair } = world;
  if (eitherIsShaped(world, entity, blocker) && gapTo(world, axis, entity, blocker, forward) >= 0) {
    normal.x = pair.normalX;
    normal.y = pair.normalY;
  } else {
    normal.x = axis === world.vertical ? 0 : forward ? -1 : 1;
    normal.y = axis === world.vertical ? (forward ? -1 : 1) : 0;
  }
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
    if (Math.abs(gapTo(world, axis, entity, other, forward)) > EPSILON) continue;
    if (reactionOf(world, entity, other, axis, forward, Force.own) === PASSES) continue;
    if (!areRelated(archetypeOf(world, entity), archetypeOf(world, other))) continue;
    const { contacts, pair } = world;
    if (eitherIsShaped(world, entity, other))
      contacts.add(entity, other, pair.side, true).setNormal(entity, pair.normalX, pair.normalY);
    else contacts.add(entity, other, forward ? axis.highSide : axis.lowSide, true);
  }
}
