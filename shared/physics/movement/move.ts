import { Body } from "../../components/body.ts";
import { Conveyor } from "../../components/conveyor.ts";
import type { Component } from "../../components/define.ts";
import { boxOf, componentOf, componentsOf } from "../../ecs/entities.ts";
import { NONE } from "../../ecs/entity-store.ts";
import { ALIVE, BODY, CHARACTER, COLLIDABLE, CONVEYOR, ON_PATH, ONE_WAY, SOLID } from "../../ecs/flags.ts";
import { DT } from "../../time.ts";
import type { Axis, PhysicsWorld } from "../physics-world.ts";
import { insertObstacle, insertObstacles, queryArea, solidIn } from "../queries.ts";
import { tryFastMove } from "./fast-move.ts";
import { addSolidContacts, collisionMask, Force, SKIN, slide } from "./slide.ts";

/** Units by which a character may clip a corner and still slide past it; at most half its own size. */
const CORNER_FORGIVENESS = 4;
/** A long diagonal move is made in at most this many pieces, so that it follows its line. */
const MAX_PIECES = 32;

/** Begins a tick's movement: records where everything is, and starts a new list of contacts. */
export function beginMovement(world: PhysicsWorld): void {
  const { dynamics, x, y, fromX, fromY, contacts, previousContacts } = world;
  for (let i = 0; i < dynamics.length; i++) {
    const entity = dynamics.items[i];
    fromX[entity] = x[entity];
    fromY[entity] = y[entity];
  }
  previousContacts.clear();
  world.contacts = previousContacts;
  world.previousContacts = contacts;
  world.crushed.length = 0;
  insertObstacles(world);
}

/** Moves everything that has neither a body nor a path straight on. */
export function moveFlyers(world: PhysicsWorld): void {
  const { dynamics, flags, vx, vy, motion } = world;
  for (let i = 0; i < dynamics.length; i++) {
    const entity = dynamics.items[i];
    if ((flags[entity] & (ALIVE | BODY | ON_PATH)) !== ALIVE || (vx[entity] === 0 && vy[entity] === 0)) continue;
    motion.dx = vx[entity] * DT;
    motion.dy = vy[entity] * DT;
    moveUnstoppably(world, entity);
  }
}

/** Applies `world.motion` through anything. A solid carries, pushes and crushes bodies as it goes. */
export function moveUnstoppably(world: PhysicsWorld, entity: number): void {
  const { dx, dy } = world.motion;
  if (!(world.flags[entity] & SOLID)) {
    world.x[entity] += dx;
    world.y[entity] += dy;
    return;
  }
  const force = world.flags[entity] & ONE_WAY ? Force.lifting : Force.crushing;
  const first = queryAlongMotion(world, entity);
  world.travel[entity] = dx;
  if (dx !== 0) slide(world, entity, world.horizontal, first, force);
  world.travel[entity] = dy;
  if (dy !== 0) slide(world, entity, world.vertical, first, force);
  world.nearby.length = first;
}

/** One tick of every body but the characters, which have a step of their own. */
export function stepBodies(world: PhysicsWorld): void {
  const bodies = componentsOf(world, Body);
  for (let i = 0; i < bodies.length; i++) {
    const body = bodies[i];
    if ((world.flags[body.entity] & (ALIVE | BODY | CHARACTER)) !== (ALIVE | BODY)) continue;
    if (body.settings.friction > 0) applyFriction(world, body);
    fall(world, body);
    moveBody(world, body.entity);
  }
}

/** Applies gravity, and sets `world.motion` from the mean velocity, which follows the true arc exactly. */
export function fall(world: PhysicsWorld, { entity, settings }: Component<typeof Body>): void {
  const gravity = world.gravity * settings.gravityScale;
  const slowest = gravity > 0 ? -settings.maxFallSpeed : Number.NEGATIVE_INFINITY;
  const before = Math.max(world.vy[entity], slowest);
  const after = Math.max(before - gravity * DT, slowest);
  world.vy[entity] = after;
  world.motion.dx = world.vx[entity] * DT;
  world.motion.dy = (before + after) * (DT / 2);
}

/** Applies `world.motion` as far as solids allow: across first, so that meeting a corner exactly is a landing. */
export function moveBody(world: PhysicsWorld, entity: number): void {
  const { motion, ground, flags } = world;
  if (ground[entity] !== NONE && flags[ground[entity]] & CONVEYOR) {
    motion.dx += (componentOf(world, ground[entity], Conveyor)?.settings.speed ?? 0) * DT;
  }
  if (world.stun[entity] > 0) world.stun[entity]--;
  if (!tryFastMove(world, entity)) sweepBody(world, entity);
}

function sweepBody(world: PhysicsWorld, entity: number): void {
  const { motion, travel } = world;
  world.blocked[entity] = 0;
  world.ground[entity] = NONE;

  const boxLengths = Math.min(Math.abs(motion.dx) / world.width[entity], Math.abs(motion.dy) / world.height[entity]);
  const pieces = boxLengths > 1 ? Math.min(Math.ceil(boxLengths), MAX_PIECES) : 1;
  const dx = motion.dx / pieces;
  const dy = motion.dy / pieces;
  const first = queryAlongMotion(world, entity);
  for (let piece = 0; piece < pieces; piece++) {
    travel[entity] = dx;
    if (dx !== 0) advance(world, entity, world.horizontal, first);
    travel[entity] = dy;
    if (dy !== 0) advance(world, entity, world.vertical, first);
  }
  world.nearby.length = first;
}

function advance(world: PhysicsWorld, entity: number, axis: Axis, first: number): void {
  const wanted = world.travel[entity];
  const blocker = slide(world, entity, axis, first, Force.own);
  if (blocker === NONE) return;

  const landed = axis === world.vertical && wanted < 0;
  if (world.flags[entity] & CHARACTER && slipPastCorner(world, entity, axis, blocker, wanted > 0)) {
    world.travel[entity] = wanted - world.travel[entity];
    if (slide(world, entity, axis, first, Force.own) === NONE) return;
  }
  addSolidContacts(world, entity, axis, first, wanted > 0);
  world.blocked[entity] |= wanted > 0 ? axis.highSide : axis.lowSide;
  if (axis.velocity[entity] * wanted > 0) axis.velocity[entity] = 0;
  if (landed) world.ground[entity] = blocker;
}

/** Under gravity corner correction applies only at ceilings; with none, as in a top-down game, at every corner. */
function slipPastCorner(world: PhysicsWorld, entity: number, axis: Axis, corner: number, forward: boolean): boolean {
  if (world.gravity !== 0 && !(axis === world.vertical && forward)) return false;
  const { position, size, velocity } = axis.across;
  const start = position[entity];
  const below = position[corner] - size[entity] - start;
  const above = position[corner] + size[corner] - start;
  const shift = -below < above ? below : above;
  if (Math.abs(shift) > Math.min(CORNER_FORGIVENESS, size[entity] / 2) || shift * velocity[entity] < 0) return false;

  // There must be room both beside the corner and just past it.
  const along = axis.position[entity];
  position[entity] += shift;
  axis.position[entity] += forward ? SKIN : -SKIN;
  const isClear = solidIn(world, boxOf(world, entity, world.area), entity, ONE_WAY) === NONE;
  axis.position[entity] = along;
  position[entity] = start;
  if (!isClear) return false;

  const made = world.travel[entity];
  const first = queryArea(
    world,
    boxOf(world, entity, world.area).pad(CORNER_FORGIVENESS),
    collisionMask(world.flags[entity]),
    entity,
  );
  world.travel[entity] = shift;
  const slipped = slide(world, entity, axis.across, first, Force.own) === NONE;
  world.travel[entity] = made;
  world.nearby.length = first;
  insertObstacle(world, entity);
  return slipped;
}

function queryAlongMotion(world: PhysicsWorld, entity: number): number {
  const { area, motion } = world;
  const flags = world.flags[entity];
  const margin = flags & CHARACTER ? CORNER_FORGIVENESS + SKIN : SKIN;
  const x = world.x[entity];
  const y = world.y[entity];
  area.left = x + Math.min(motion.dx, 0) - margin;
  area.bottom = y + Math.min(motion.dy, 0) - margin;
  area.right = x + world.width[entity] + Math.max(motion.dx, 0) + margin;
  area.top = y + world.height[entity] + Math.max(motion.dy, 0) + margin;
  world.stuckBodies.length = 0;
  return queryArea(world, area, flags & COLLIDABLE ? collisionMask(flags) : 0, entity);
}

function applyFriction(world: PhysicsWorld, { entity, settings }: Component<typeof Body>): void {
  const { vx, vy } = world;
  const weightless = world.gravity * settings.gravityScale === 0;
  if (!weightless && world.ground[entity] === NONE) return;
  const speed = weightless ? Math.sqrt(vx[entity] * vx[entity] + vy[entity] * vy[entity]) : Math.abs(vx[entity]);
  const kept = speed > 0 ? Math.max(0, 1 - (settings.friction * DT) / speed) : 0;
  vx[entity] *= kept;
  if (weightless) vy[entity] *= kept;
}
