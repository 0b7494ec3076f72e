import { Box } from "../../ecs/box.ts";
import { boxOf } from "../../ecs/entities.ts";
import { ONE_WAY, SLOPE } from "../../ecs/flags.ts";
import type { PhysicsWorld } from "../physics-world.ts";
import { isSolidFor, queryArea } from "../queries.ts";
import { EMBEDDED, ShapePair } from "../shapes/shape-pair.ts";

// Its own scratch, since callers still need what is in `world.pair`.
const pair = new ShapePair();
const area = new Box();

/**
 * Whether a body is passing through the one-way slope that goes on from the high end of this one. That end is then a
 * seam within one long slope, and nothing to land on.
 */
export function isUnderSeam(world: PhysicsWorld, body: number, slope: number): boolean {
  const { nearby, flags } = world;
  if (!(flags[slope] & SLOPE) || !world.corrections.joinsOneWaySlopes) return false;
  const { a, b } = pair.set(world, body, slope);
  const risesRight = b.rightY > b.leftY;
  const seamX = risesRight ? b.right : b.left;
  const seamY = b.top;
  if (a.left - a.radius >= seamX || a.right + a.radius <= seamX) return false;

  const first = queryArea(world, boxOf(world, body, area), ONE_WAY, body);
  let found = false;
  for (let i = first; i < nearby.length && !found; i++) {
    const next = nearby.items[i];
    if (!(flags[next] & SLOPE) || !isSolidFor(world, next, body)) continue;
    pair.set(world, body, next).measure();
    const apart =
      Math.abs((risesRight ? b.left : b.right) - seamX) + Math.abs((risesRight ? b.leftY : b.rightY) - seamY);
    found = apart < EMBEDDED && pair.distance < -EMBEDDED;
  }
  nearby.length = first;
  return found;
}
