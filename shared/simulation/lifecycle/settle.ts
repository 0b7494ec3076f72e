import { settle } from "../../physics/movement/depenetrate.ts";
import { insertObstacles } from "../../physics/queries.ts";
import type { World } from "../world/world.ts";

/** Moves what has just appeared or teleported out of solids, so that no tick ends with a body inside one. */
export function settleSpawns(world: World): void {
  const { unsettled } = world;
  if (unsettled.length === 0) return;
  insertObstacles(world);
  for (let i = 0; i < unsettled.length; i++) settle(world, unsettled.items[i]);
  unsettled.length = 0;
}
