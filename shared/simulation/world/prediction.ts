import { archetypeOf } from "../../ecs/entities.ts";
import { NONE } from "../../ecs/entity-store.ts";
import { CHARACTER, REMOTE, STATIC } from "../../ecs/flags.ts";
import type { World } from "./world.ts";

// A browser runs the same systems as the server, on a world that holds only part of the truth.

/** Thrown in a predicted world by whatever needs something that only the server knows. */
const UNPREDICTABLE = Symbol("unpredictable");

/** Gives up the rule or the component that is running. Its result arrives with a snapshot. */
export function waitForServer(): never {
  throw UNPREDICTABLE;
}

/** For a `catch` around a rule or a component. */
export function ignoreUnpredictable(error: unknown): void {
  if (error !== UNPREDICTABLE) throw error;
}

/** Whether the client in a seat interpolates an object, rather than predicts it: another player's, or a plugin's. */
export function isRemoteFor(world: World, entity: number, seat: number): boolean {
  const owner = world.owner[entity];
  if (owner !== NONE && owner !== seat) return true;
  return archetypeOf(world, entity).needsPlugin && !(world.flags[entity] & (CHARACTER | STATIC));
}

/**
 * Whether a contact is one that the server will find too. A remote object is where it last was, which is a good guess
 * only while it stands still, and worth making only for the player's own objects.
 */
export function isPredictableContact({ flags, owner, vx, vy }: World, a: number, b: number): boolean {
  if (!((flags[a] | flags[b]) & REMOTE)) return true;
  const [remote, local] = flags[a] & REMOTE ? [a, b] : [b, a];
  return !(flags[local] & REMOTE) && owner[local] !== NONE && vx[remote] === 0 && vy[remote] === 0;
}
