import { Body } from "../../components/body.ts";
import { PlayerControl } from "../../components/player.ts";
import { BOTTOM, EPSILON } from "../../ecs/box.ts";
import { archetypeOf, componentOf } from "../../ecs/entities.ts";
import { NONE } from "../../ecs/entity-store.ts";
import { CHARACTER, ROUND } from "../../ecs/flags.ts";
import type { PhysicsWorld } from "../physics-world.ts";
import { MAX_GRADE, MIN_FLOOR_NORMAL } from "../shapes/shape-pair.ts";
import { addSolidContacts, eitherIsShaped, Force, gapTo, PASSES, reactionOf, SKIN } from "./obstruction.ts";

/** Whether gravity holds a body to the ground. */
export function hasWeight(world: PhysicsWorld, entity: number): boolean {
  if (world.gravity * (componentOf(world, entity, Body)?.settings.gravityScale ?? 0) <= 0) return false;
  return !(world.flags[entity] & CHARACTER && componentOf(world, entity, PlayerControl)?.settings.topDown);
}

/** How far a solid's top falls for each unit to the right, or with -1 to the left. 0 if it does not. */
export function descentOf(world: PhysicsWorld, solid: number, direction: number): number {
  if (world.flags[solid] & ROUND) return MAX_GRADE;
  const { slope } = archetypeOf(world, solid);
  if (!slope || slope.ceiling) return 0;
  const grade = ((slope.left - slope.right) * direction * world.height[solid]) / world.width[solid];
  return grade > 0 && grade <= MAX_GRADE ? grade : 0;
}

/**
 * For a body that has walked its `travel` across: whether the ground has sloped away below it, rather than ended. If
 * so, its `travel` becomes the way down.
 */
export function findGroundBelow(world: PhysicsWorld, entity: number, first: number): boolean {
  const { nearby, travel, vertical } = world;
  const run = Math.abs(travel[entity]);
  const direction = travel[entity] > 0 ? 1 : -1;
  let grade = descentOf(world, world.ground[entity], direction);
  let drop = run * MAX_GRADE + SKIN;
  let below = NONE;
  travel[entity] = -drop;
  for (let i = first; i < nearby.length; i++) {
    const other = nearby.items[i];
    const gap = gapTo(world, vertical, entity, other, false);
    if (gap < -SKIN || gap > run * MAX_GRADE + SKIN) continue;
    if (reactionOf(world, entity, other, vertical, false, Force.own) === PASSES) continue;
    grade = Math.max(grade, descentOf(world, other, direction));
    if (gap >= drop) continue;
    drop = gap;
    below = !eitherIsShaped(world, entity, other) || world.pair.normalY >= MIN_FLOOR_NORMAL ? other : NONE;
  }
  // A round body goes over any corner in a curve.
  if (world.flags[entity] & ROUND) grade = MAX_GRADE;
  travel[entity] = -drop;
  return below !== NONE && drop > 0 && drop <= run * grade + SKIN;
}

/** Grounds a body on the slope that it has just climbed. It keeps its upward speed, so its jump goes on at the top. */
export function standOnSlope(world: PhysicsWorld, entity: number, first: number): void {
  const { nearby, vertical } = world;
  world.travel[entity] = 0;
  for (let i = first; i < nearby.length; i++) {
    const other = nearby.items[i];
    if (!eitherIsShaped(world, entity, other) || Math.abs(gapTo(world, vertical, entity, other, false)) > EPSILON)
      continue;
    if (
      world.pair.normalY < MIN_FLOOR_NORMAL ||
      reactionOf(world, entity, other, vertical, false, Force.own) === PASSES
    )
      continue;
    world.ground[entity] = other;
    world.blocked[entity] |= BOTTOM;
    addSolidContacts(world, entity, vertical, first, false);
    return;
  }
}
