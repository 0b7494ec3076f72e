import { PlayerControl } from "../components/player.ts";
import { componentOf } from "../ecs/entities.ts";
import { NONE } from "../ecs/entity-store.ts";
import { BODY, CHARACTER } from "../ecs/flags.ts";
import type { PhysicsWorld } from "../physics/physics-world.ts";

/** What an object is doing, for its sprite to show. */
export const POSES = ["idle", "run", "jump", "fall", "climb", "slide", "dash"] as const;
export type Pose = (typeof POSES)[number];

export function poseOf(world: PhysicsWorld, entity: number): Pose {
  const character = world.flags[entity] & CHARACTER ? componentOf(world, entity, PlayerControl) : undefined;
  if (character?.state.dashTicks) return "dash";
  if (character?.state.climbing) return "climb";
  const falls = world.flags[entity] & BODY && world.gravity !== 0 && !character?.settings.topDown;
  if (!falls) return world.vx[entity] === 0 && world.vy[entity] === 0 ? "idle" : "run";
  if (world.ground[entity] !== NONE) return world.vx[entity] === 0 ? "idle" : "run";
  if (world.vy[entity] > 0) return "jump";
  if (world.vy[entity] === 0) return world.vx[entity] === 0 ? "idle" : "run";
  return character?.state.wallTicks && world.blocked[entity] ? "slide" : "fall";
}
