import { Player } from "../components/player.ts";
import { partOf } from "../ecs/entities.ts";
import { NONE, type Space } from "../ecs/entity-store.ts";
import { BODY, CHARACTER } from "../ecs/flags.ts";

/** What an object is doing, for its sprite to show. */
export const POSES = ["idle", "run", "jump", "fall", "climb", "slide", "dash"] as const;
export type Pose = (typeof POSES)[number];

export function poseOf(space: Space, entity: number): Pose {
  const character = space.flags[entity] & CHARACTER ? partOf(space, entity, Player) : undefined;
  if (character?.state.dashSteps) return "dash";
  if (character?.state.climbing) return "climb";
  const falls = space.flags[entity] & BODY && space.gravity !== 0 && !character?.settings.topDown;
  if (!falls) return space.vx[entity] === 0 && space.vy[entity] === 0 ? "idle" : "run";
  if (space.ground[entity] !== NONE) return space.vx[entity] === 0 ? "idle" : "run";
  if (space.vy[entity] > 0) return "jump";
  if (space.vy[entity] === 0) return space.vx[entity] === 0 ? "idle" : "run";
  return character?.state.wallSteps && space.blocked[entity] ? "slide" : "fall";
}
