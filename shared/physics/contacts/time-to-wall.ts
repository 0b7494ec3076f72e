import type { Component } from "../../components/define.ts";
import type { Projectile } from "../../components/projectile.ts";
import { isAny } from "../../ecs/archetype.ts";
import { Box } from "../../ecs/box.ts";
import { archetypeOf, sweptBoxOf } from "../../ecs/entities.ts";
import { CHARACTER, ONE_WAY, SOLID } from "../../ecs/flags.ts";
import type { PhysicsWorld } from "../physics-world.ts";
import { queryArea } from "../queries.ts";
import { SweepHit, sweep } from "../sweep.ts";

/** Later than any time within a tick. */
const NEVER = 2;

const path = new Box();
const hit = new SweepHit();

/** When in this tick, from 0 to 1, a shot hit a wall that stops it; above 1 if it hit none. */
export function timeToWall(
  world: PhysicsWorld,
  { entity, settings }: Component<typeof Projectile>,
  shooterSerial = 0,
): number {
  if (!settings.stopsAtSolids) return NEVER;
  const { nearby, flags } = world;
  let time = world.blocked[entity] === 0 ? NEVER : 1;
  const first = queryArea(world, sweptBoxOf(world, entity, path), SOLID, entity);
  for (let i = first; i < nearby.length; i++) {
    const solid = nearby.items[i];
    // A solid turret's own shots start inside it.
    if (flags[solid] & (ONE_WAY | CHARACTER) || world.serial[solid] === shooterSerial) continue;
    if (!isAny(archetypeOf(world, entity), archetypeOf(world, solid).preset.solidFor)) continue;
    if (sweep(world, entity, solid, hit)) time = Math.min(time, hit.time);
  }
  nearby.length = first;
  return time;
}
