import type { SettingsOf } from "../../components/define.ts";
import type { Patrol } from "../../components/patrol.ts";
import { Box, LEFT, RIGHT } from "../../ecs/box.ts";
import { boxOf, overlaps } from "../../ecs/entities.ts";
import { NONE } from "../../ecs/entity-store.ts";
import { ALIVE, BODY, COLLIDABLE, SHAPED, SOLID, STATIC } from "../../ecs/flags.ts";
import { descentOf } from "../movement/ground.ts";
import { gravityOn, launch } from "../movement/impulses.ts";
import type { PhysicsWorld } from "../physics-world.ts";
import { isSolidFor, queryArea, solidIn } from "../queries.ts";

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
  // Version 2 counted the search that this saves.
  if (world.corrections.metersAllWork && floorGoesOn(world, entity)) return false;
  if (area.right > x[ground] && area.left < x[ground] + width[ground]) return false;
  area.top = world.y[entity];
  area.bottom = area.top - EDGE_PROBE;
  if (world.hasShapes) area.bottom -= (width[entity] + EDGE_PROBE) * descentBelow(world, entity);
  return solidIn(world, area, entity, 0) === NONE;
}

/** Whether the plain floor that a body stands on has a tile under `world.area`. */
function floorGoesOn({ level, floorCache, ground, flags, y, area }: PhysicsWorld, entity: number): boolean {
  const floor = floorCache.spanOf(level.floors, ground[entity], entity);
  const probe = area.left + EDGE_PROBE / 2;
  if (!floor || y[entity] !== floor.top || probe < floor.left || area.right > floor.right) return false;
  const tile = floor.first + (((probe - floor.left) / floor.tileSize) | 0);
  const isStopped = (flags[entity] & (BODY | COLLIDABLE)) === (BODY | COLLIDABLE);
  return isStopped && (flags[tile] & (ALIVE | STATIC | SOLID | SHAPED)) === (ALIVE | STATIC | SOLID);
}

const below = new Box();

/** A box goes down a slope on its back corner, with its leading foot in the air. This is how steeply. */
function descentBelow(world: PhysicsWorld, entity: number): number {
  const { nearby } = world;
  boxOf(world, entity, below).pad(EDGE_PROBE);
  below.top = world.y[entity] + EDGE_PROBE;
  const first = queryArea(world, below, SHAPED, entity);
  let grade = 0;
  for (let i = first; i < nearby.length; i++) {
    const other = nearby.items[i];
    if (isSolidFor(world, other, entity) && overlaps(world, other, below))
      grade = Math.max(grade, descentOf(world, other, world.facing[entity]));
  }
  nearby.length = first;
  return grade;
}

export type Gait = Pick<SettingsOf<typeof Patrol>, "speed" | "hopHeight" | "turnAtEdges">;

export function steerPatrol(world: PhysicsWorld, entity: number, settings: Gait): void {
  if (world.stun[entity] === 1 && gravityOn(world, entity) === 0) world.vy[entity] = 0;
  if (world.stun[entity] > 0) return;
  if (facesWall(world, entity) || (settings.turnAtEdges && world.ground[entity] !== NONE && facesEdge(world, entity))) {
    world.facing[entity] *= -1;
  }
  world.vx[entity] = world.facing[entity] * settings.speed;
  if (settings.hopHeight > 0 && world.ground[entity] !== NONE) launch(world, entity, settings.hopHeight);
}
