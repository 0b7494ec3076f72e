import type { Part } from "../../components/define.ts";
import type { Patrol } from "../../components/patrol.ts";
import { LEFT, RIGHT } from "../../ecs/box.ts";
import { NONE, type Space } from "../../ecs/entity-store.ts";
import { gravityOn, launch } from "../movement/impulses.ts";
import { solidIn } from "../queries.ts";

/** Units beyond its leading foot in which a walker feels for ground. */
const FEELER = 0.5;

/** The first test is for speed: it nearly always fails, where the way that a walker faces cannot be foreseen. */
export const facesWall = (space: Space, entity: number): boolean =>
  (space.blocked[entity] & (LEFT | RIGHT)) !== 0 &&
  (space.blocked[entity] & (space.facing[entity] > 0 ? RIGHT : LEFT)) !== 0;

/** Whether a body on the ground has none ahead. */
export function facesEdge(space: Space, entity: number): boolean {
  const { x, width, area } = space;
  const ground = space.ground[entity];
  area.left = space.facing[entity] > 0 ? x[entity] + width[entity] : x[entity] - FEELER;
  area.right = area.left + FEELER;
  if (area.right > x[ground] && area.left < x[ground] + width[ground]) return false;
  area.top = space.y[entity];
  area.bottom = area.top - FEELER;
  return solidIn(space, area, entity, 0) === NONE;
}

/** Shared, so that a client can tell where a patrol will be when its own input reaches the server. */
export function steerPatrol(space: Space, { entity, settings }: Part<typeof Patrol>): void {
  if (space.stun[entity] === 1 && gravityOn(space, entity) === 0) space.vy[entity] = 0;
  if (space.stun[entity] > 0) return;
  if (facesWall(space, entity) || (settings.turnAtEdges && space.ground[entity] !== NONE && facesEdge(space, entity))) {
    space.facing[entity] *= -1;
  }
  space.vx[entity] = space.facing[entity] * settings.speed;
  if (settings.hopHeight > 0 && space.ground[entity] !== NONE) launch(space, entity, settings.hopHeight);
}
