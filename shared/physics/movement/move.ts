import { Body } from "../../components/body.ts";
import { Conveyor } from "../../components/conveyor.ts";
import type { Part } from "../../components/define.ts";
import { boxOf, partOf, partsOf } from "../../ecs/entities.ts";
import { type Axis, NONE, type Space } from "../../ecs/entity-store.ts";
import { ALIVE, BODY, CHARACTER, COLLIDABLE, CONVEYOR, ON_PATH, ONE_WAY, SOLID } from "../../ecs/flags.ts";
import { DT } from "../../time.ts";
import { fileObstacle, fileObstacles, gather, solidIn } from "../queries.ts";
import { coast } from "./fast-move.ts";
import { concerns, Force, press, SKIN, slide } from "./slide.ts";

/** Units by which a character may clip a corner and still slide past it; at most half its own size. */
const CORNER_FORGIVENESS = 4;
/** A long diagonal move is made in at most this many pieces, so that it follows its line. */
const MAX_PIECES = 32;

/** Opens a tick's movement: notes where everything is, and starts a new list of contacts. */
export function beginMovement(space: Space): void {
  const { movers, x, y, fromX, fromY, contacts, previousContacts } = space;
  for (let i = 0; i < movers.length; i++) {
    const entity = movers.items[i];
    fromX[entity] = x[entity];
    fromY[entity] = y[entity];
  }
  previousContacts.clear();
  space.contacts = previousContacts;
  space.previousContacts = contacts;
  space.crushed.length = 0;
  fileObstacles(space);
}

/** Moves everything that has neither a body nor a path straight on. */
export function moveFlyers(space: Space): void {
  const { movers, flags, vx, vy, motion } = space;
  for (let i = 0; i < movers.length; i++) {
    const entity = movers.items[i];
    if ((flags[entity] & (ALIVE | BODY | ON_PATH)) !== ALIVE || (vx[entity] === 0 && vy[entity] === 0)) continue;
    motion.dx = vx[entity] * DT;
    motion.dy = vy[entity] * DT;
    moveUnstoppably(space, entity);
  }
}

/** Makes `space.motion` through anything. A solid carries, pushes and crushes bodies as it goes. */
export function moveUnstoppably(space: Space, entity: number): void {
  const { dx, dy } = space.motion;
  if (!(space.flags[entity] & SOLID)) {
    space.x[entity] += dx;
    space.y[entity] += dy;
    return;
  }
  const force = space.flags[entity] & ONE_WAY ? Force.lifting : Force.crushing;
  const first = gatherAlongMotion(space, entity);
  space.travel[entity] = dx;
  if (dx !== 0) slide(space, entity, space.horizontal, first, force);
  space.travel[entity] = dy;
  if (dy !== 0) slide(space, entity, space.vertical, first, force);
  space.nearby.length = first;
}

/** One tick of every body but the characters, which have a step of their own. */
export function stepBodies(space: Space): void {
  const bodies = partsOf(space, Body);
  for (let i = 0; i < bodies.length; i++) {
    const body = bodies[i];
    if ((space.flags[body.entity] & (ALIVE | BODY | CHARACTER)) !== (ALIVE | BODY)) continue;
    if (body.settings.friction > 0) applyFriction(space, body);
    fall(space, body);
    moveBody(space, body.entity);
  }
}

/** Applies gravity, and sets `space.motion` from the mean velocity, which follows the true arc exactly. */
export function fall(space: Space, { entity, settings }: Part<typeof Body>): void {
  const gravity = space.gravity * settings.gravityScale;
  const slowest = gravity > 0 ? -settings.maxFallSpeed : Number.NEGATIVE_INFINITY;
  const before = Math.max(space.vy[entity], slowest);
  const after = Math.max(before - gravity * DT, slowest);
  space.vy[entity] = after;
  space.motion.dx = space.vx[entity] * DT;
  space.motion.dy = (before + after) * (DT / 2);
}

/** Makes `space.motion` as far as solids allow: across first, so that meeting a corner exactly is a landing. */
export function moveBody(space: Space, entity: number): void {
  const { motion, ground, flags } = space;
  if (ground[entity] !== NONE && flags[ground[entity]] & CONVEYOR) {
    motion.dx += (partOf(space, ground[entity], Conveyor)?.settings.speed ?? 0) * DT;
  }
  if (space.stun[entity] > 0) space.stun[entity]--;
  if (!coast(space, entity)) sweepBody(space, entity);
}

function sweepBody(space: Space, entity: number): void {
  const { motion, travel } = space;
  space.blocked[entity] = 0;
  space.ground[entity] = NONE;

  const boxLengths = Math.min(Math.abs(motion.dx) / space.width[entity], Math.abs(motion.dy) / space.height[entity]);
  const pieces = boxLengths > 1 ? Math.min(Math.ceil(boxLengths), MAX_PIECES) : 1;
  const dx = motion.dx / pieces;
  const dy = motion.dy / pieces;
  const first = gatherAlongMotion(space, entity);
  for (let piece = 0; piece < pieces; piece++) {
    travel[entity] = dx;
    if (dx !== 0) advance(space, entity, space.horizontal, first);
    travel[entity] = dy;
    if (dy !== 0) advance(space, entity, space.vertical, first);
  }
  space.nearby.length = first;
}

function advance(space: Space, entity: number, axis: Axis, first: number): void {
  const wanted = space.travel[entity];
  const stopper = slide(space, entity, axis, first, Force.own);
  if (stopper === NONE) return;

  const landed = axis === space.vertical && wanted < 0;
  if (space.flags[entity] & CHARACTER && slipPastCorner(space, entity, axis, stopper, wanted > 0)) {
    space.travel[entity] = wanted - space.travel[entity];
    if (slide(space, entity, axis, first, Force.own) === NONE) return;
  }
  press(space, entity, axis, first, wanted > 0);
  space.blocked[entity] |= wanted > 0 ? axis.highSide : axis.lowSide;
  if (axis.velocity[entity] * wanted > 0) axis.velocity[entity] = 0;
  if (landed) space.ground[entity] = stopper;
}

/** Under gravity only a ceiling forgives; with none, as in a top-down game, every corner does. */
function slipPastCorner(space: Space, entity: number, axis: Axis, corner: number, forward: boolean): boolean {
  if (space.gravity !== 0 && !(axis === space.vertical && forward)) return false;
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
  const isClear = solidIn(space, boxOf(space, entity, space.area), entity, ONE_WAY) === NONE;
  axis.position[entity] = along;
  position[entity] = start;
  if (!isClear) return false;

  const made = space.travel[entity];
  const first = gather(
    space,
    boxOf(space, entity, space.area).pad(CORNER_FORGIVENESS),
    concerns(space.flags[entity]),
    entity,
  );
  space.travel[entity] = shift;
  const slipped = slide(space, entity, axis.across, first, Force.own) === NONE;
  space.travel[entity] = made;
  space.nearby.length = first;
  fileObstacle(space, entity);
  return slipped;
}

function gatherAlongMotion(space: Space, entity: number): number {
  const { area, motion } = space;
  const flags = space.flags[entity];
  const margin = flags & CHARACTER ? CORNER_FORGIVENESS + SKIN : SKIN;
  const x = space.x[entity];
  const y = space.y[entity];
  area.left = x + Math.min(motion.dx, 0) - margin;
  area.bottom = y + Math.min(motion.dy, 0) - margin;
  area.right = x + space.width[entity] + Math.max(motion.dx, 0) + margin;
  area.top = y + space.height[entity] + Math.max(motion.dy, 0) + margin;
  space.jammed.length = 0;
  return gather(space, area, flags & COLLIDABLE ? concerns(flags) : 0, entity);
}

function applyFriction(space: Space, { entity, settings }: Part<typeof Body>): void {
  const { vx, vy } = space;
  const weightless = space.gravity * settings.gravityScale === 0;
  if (!weightless && space.ground[entity] === NONE) return;
  const speed = weightless ? Math.sqrt(vx[entity] * vx[entity] + vy[entity] * vy[entity]) : Math.abs(vx[entity]);
  const kept = speed > 0 ? Math.max(0, 1 - (settings.friction * DT) / speed) : 0;
  vx[entity] *= kept;
  if (weightless) vy[entity] *= kept;
}
