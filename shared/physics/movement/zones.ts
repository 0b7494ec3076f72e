import { Body, type BodyPart } from "../../components/body.ts";
import { Zone } from "../../components/zone.ts";
import { boxOf, componentOf } from "../../ecs/entities.ts";
import { NONE } from "../../ecs/entity-store.ts";
import { ALIVE, BODY, LOOSE, ZONE } from "../../ecs/flags.ts";
import { DT } from "../../time.ts";
import type { PhysicsWorld } from "../physics-world.ts";
import { queryArea } from "../queries.ts";
import { isBall } from "./ball.ts";
import { hasWeight } from "./ground.ts";

/** As a multiple of a body's gravity: how quickly a wind that blows up or down brings it to its own speed. */
const UPDRAFT_STRENGTH = 2;
/** The share of its speed up or down that a floating body keeps in each tick. */
const BOBBING_KEPT = 0.85;
/** Units a second. A floating body rests once its speed, and a tick's change to that, are below this. */
const FLOAT_REST_SPEED = 0.05;

/** Sets `world.surroundings` for a body that is about to move. */
export function enterZones(world: PhysicsWorld, { entity, settings }: BodyPart): void {
  const { surroundings, vy } = world;
  findSurroundings(world, entity);
  if (surroundings.gravityScale < 0 && world.corrections.floatsComeToRest) floatAtSurface(world, entity, settings);

  // Such a wind takes the place of gravity, so that a fan lifts what falls into it, and throws it out at the top.
  if (surroundings.windY === 0 || !hasWeight(world, entity)) return;
  const change = UPDRAFT_STRENGTH * world.gravity * settings.gravityScale * DT;
  vy[entity] = Math.max(vy[entity] - change, Math.min(vy[entity] + change, surroundings.windY));
  surroundings.gravityScale = surroundings.windY = 0;
}

/** A loose body that is partly out of a liquid is lifted only by the part that is under, and its bobbing dies away. */
function floatAtSurface(world: PhysicsWorld, entity: number, settings: BodyPart["settings"]): void {
  const { surroundings, vy } = world;
  const gravity = world.gravity * settings.gravityScale;
  const isLiquid = surroundings.maxFallSpeed < Number.POSITIVE_INFINITY;
  const under = (surroundings.surface - world.y[entity]) / world.height[entity];
  if (!isLiquid || !(world.flags[entity] & LOOSE) || gravity <= 0 || under <= 0 || under >= 1) return;
  surroundings.gravityScale = 1 - under + under * surroundings.gravityScale;
  vy[entity] *= BOBBING_KEPT;
  if (Math.abs(vy[entity]) + Math.abs(gravity * surroundings.gravityScale * DT) < FLOAT_REST_SPEED)
    vy[entity] = surroundings.gravityScale = 0;
}

function findSurroundings(world: PhysicsWorld, entity: number): void {
  const { nearby, surroundings } = world;
  const ground = world.ground[entity];
  surroundings.clear();
  if (ground !== NONE && (world.flags[ground] & (ALIVE | ZONE)) === (ALIVE | ZONE)) addZone(world, entity, ground);
  const first = queryArea(world, boxOf(world, entity, world.area), ZONE, entity);
  for (let i = first; i < nearby.length; i++) {
    if (world.pair.set(world, entity, nearby.items[i]).overlaps()) addZone(world, entity, nearby.items[i]);
  }
  nearby.length = first;
}

/** Zones do not add up, or a pond would be thicker at the seams of its tiles. The strongest counts, field by field. */
function addZone(world: PhysicsWorld, body: number, zone: number): void {
  const settings = componentOf(world, zone, Zone)?.settings;
  if (!settings) return;
  const { surroundings: now, y, height } = world;
  now.gravityScale = furthestFrom(1, now.gravityScale, settings.gravityScale);
  now.speedScale = furthestFrom(1, now.speedScale, settings.speedScale);
  now.windX = furthestFrom(0, now.windX, settings.wind.x);
  now.windY = furthestFrom(0, now.windY, settings.wind.y);
  now.grip = Math.min(now.grip, settings.grip);
  now.maxFallSpeed = Math.min(now.maxFallSpeed, settings.maxFallSpeed ?? Number.POSITIVE_INFINITY);
  if (settings.gravityScale < 0) now.surface = Math.max(now.surface, y[zone] + height[zone]);
  now.swims ||= settings.swim;
  now.isSubmerged ||= settings.swim && y[body] + height[body] <= y[zone] + height[zone];
}

function furthestFrom(neutral: number, a: number, b: number): number {
  const lead = Math.abs(a - neutral) - Math.abs(b - neutral);
  return lead === 0 ? Math.max(a, b) : lead > 0 ? a : b;
}

/** Applies the surroundings to `world.motion`. */
export function applyZones(world: PhysicsWorld, entity: number): void {
  const { motion, surroundings } = world;
  motion.dx = motion.dx * surroundings.speedScale + surroundings.windX * DT;
  if (surroundings.speedScale !== 1 && !hasWeight(world, entity)) motion.dy *= surroundings.speedScale;
  motion.dy += surroundings.windY * DT;
}

/** How fast an object moves, with the `speedScale` of the zones that it is in. */
export function speedInZones(world: PhysicsWorld, entity: number): number {
  const body = world.flags[entity] & BODY ? componentOf(world, entity, Body) : undefined;
  let vx = world.vx[entity];
  let vy = world.vy[entity];
  if (body) {
    findSurroundings(world, entity);
    vx *= world.surroundings.speedScale;
    if (isBall(world, entity, body.settings) || !hasWeight(world, entity)) vy *= world.surroundings.speedScale;
  }
  return Math.sqrt(vx * vx + vy * vy);
}
