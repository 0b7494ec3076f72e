import { Body, type BodyPart } from "../../components/body.ts";
import { Conveyor } from "../../components/conveyor.ts";
import { columnsOf, componentOf } from "../../ecs/entities.ts";
import { NONE } from "../../ecs/entity-store.ts";
import { ALIVE, BODY, CHARACTER, CONVEYOR, ON_PATH, ONE_WAY, SHAPED, SOLID } from "../../ecs/flags.ts";
import { DT } from "../../time.ts";
import type { PhysicsWorld } from "../physics-world.ts";
import { insertObstacles } from "../queries.ts";
import { isBall, moveBall } from "./ball.ts";
import { tryFastMove } from "./fast-move.ts";
import { applyDrag, applyFriction, fall, holdToRail } from "./forces.ts";
import { Force } from "./obstruction.ts";
import { slide } from "./slide.ts";
import { queryAlongMotion, sweepBody } from "./sweep-boxes.ts";
import { isNearShape, shift, sweepAmongShapes } from "./sweep-shapes.ts";
import { applyZones, enterZones } from "./zones.ts";

/** Begins a tick's movement: records where everything is, and starts a new list of contacts. */
export function beginMovement(world: PhysicsWorld): void {
  const { dynamics, x, y, fromX, fromY, contacts, previousContacts } = world;
  for (let i = 0; i < dynamics.length; i++) {
    const entity = dynamics.items[i];
    fromX[entity] = x[entity];
    fromY[entity] = y[entity];
  }
  world.floorCache.reserve(dynamics.length);
  previousContacts.clear();
  world.contacts = previousContacts;
  world.previousContacts = contacts;
  world.crushed.length = world.pushChain.length = 0;
  insertObstacles(world);
}

/** Moves everything that has neither a body nor a path straight on. */
export function moveKinematics(world: PhysicsWorld): void {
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
  const bodies = columnsOf(world, Body);
  for (let i = 0; i < bodies.entities.length; i++) {
    const entity = bodies.entities[i];
    if ((world.flags[entity] & (ALIVE | BODY | CHARACTER)) !== (ALIVE | BODY)) continue;
    const body = bodies.components[i];
    const settings = bodies.settings[i];
    if (world.hasZones) enterZones(world, body);
    if (settings.friction > 0) applyFriction(world, body);
    if (settings.drag > 0) applyDrag(world, body);
    if (isBall(world, entity, settings)) {
      stepBall(world, body);
    } else {
      fall(world, entity, settings);
      moveBody(world, body, entity, settings);
    }
  }
}

function stepBall(world: PhysicsWorld, body: BodyPart): void {
  const { entity } = body;
  world.motion.dx = world.motion.dy = 0;
  if (world.hasZones) applyZones(world, entity);
  addConveyor(world, entity);
  if (world.motion.dx !== 0 || world.motion.dy !== 0) shift(world, entity);
  if (world.stun[entity] > 0) world.stun[entity]--;
  moveBall(world, body);
}

function addConveyor(world: PhysicsWorld, entity: number): void {
  const ground = world.ground[entity];
  if (ground !== NONE && world.flags[ground] & CONVEYOR)
    world.motion.dx += (componentOf(world, ground, Conveyor)?.settings.speed ?? 0) * DT;
}

/**
 * Applies `world.motion` as far as solids allow: across first, so that meeting a corner exactly is a landing. The entity
 * and settings are the body's own, given apart so that a plain move does not have to fetch it from memory.
 */
export function moveBody(world: PhysicsWorld, body: BodyPart, entity: number, settings: BodyPart["settings"]): void {
  if (world.hasZones) applyZones(world, entity);
  addConveyor(world, entity);
  if (settings.axis !== undefined) holdToRail(world, body);
  if (world.stun[entity] > 0) world.stun[entity]--;
  const isOnSlope = world.hasShapes && world.ground[entity] !== NONE && world.flags[world.ground[entity]] & SHAPED;
  if (!isOnSlope && tryFastMove(world, entity)) return;
  if (isOnSlope || settings.bounce > 0 || settings.mass > 0 || (world.hasShapes && isNearShape(world, entity)))
    sweepAmongShapes(world, body);
  else sweepBody(world, entity);
}
