import type { Component } from "../../components/define.ts";
import type { Patrol } from "../../components/patrol.ts";
import { LEFT, RIGHT } from "../../ecs/box.ts";
import { NONE } from "../../ecs/entity-store.ts";
import { gravityOn, launch } from "../movement/impulses.ts";
import type { PhysicsWorld } from "../physics-world.ts";
import { solidIn } from "../queries.ts";

/** Units beyond its leading foot in which a patrol probes for ground. */
const EDGE_PROBE = 0.5;

/** The first test is for speed: it nearly always fails, whereas the processor cannot predict a branch on the facing. */
export const facesWall = (world: PhysicsWorld, entity: number): boolean =>
  (world.blocked[entity] & (LEFT | RIGHT)) !== 0 &&
  (world.blocked[entity] & (world.facing[entity] > 0 ? RIGHT : LEFT)) !== 0;

/** Whether a body on the ground has none ahead. */
export function facesEdge(world: PhysicsWorld, entity: number): boolean {
  const { x, width, area } = world;
  const ground = world.ground[entity];
  area.left = world.facing[entity] > 0 ? x[entity] + width[entity] : x[entity] - EDGE_PROBE;
  area.right = area.left + EDGE_PROBE;
  if (area.right > x[ground] && area.left < x[ground] + width[ground]) return false;
  area.top = world.y[entity];
  area.bottom = area.top - EDGE_PROBE;
  return solidIn(world, area, entity, 0) === NONE;
}

/** Shared, so that a client can tell where a patrol will be when its own input reaches the server. */
export function steerPatrol(world: PhysicsWorld, { entity, settings }: Component<typeof Patrol>): void {
  if (world.stun[entity] === 1 && gravityOn(world, entity) === 0) world.vy[entity] = 0;
  if (world.stun[entity] > 0) return;
  if (facesWall(world, entity) || (settings.turnAtEdges && world.ground[entity] !== NONE && facesEdge(world, entity))) {
    world.facing[entity] *= -1;
  }
  world.vx[entity] = world.facing[entity] * settings.speed;
  if (settings.hopHeight > 0 && world.ground[entity] !== NONE) launch(world, entity, settings.hopHeight);
}
