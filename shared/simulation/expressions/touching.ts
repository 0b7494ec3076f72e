import { Box, EPSILON } from "../../ecs/box.ts";
import { boxOf } from "../../ecs/entities.ts";
import { ALIVE, REMOTE, STATIC } from "../../ecs/flags.ts";
import { queryStatics } from "../../physics/queries.ts";
import { lookUp } from "../world/lookups.ts";
import { waitForServer } from "../world/prediction.ts";
import type { World } from "../world/world.ts";

const area = new Box();

/** By their boxes, since contacts are found only for pairs that a collision rule names. */
export function isTouching(world: World, entity: number, tag: string): boolean {
  const { nearby, dynamics, flags, archetype } = world;
  const { keys, statics } = lookUp(world.level, "tags", tag);
  const first = nearby.length;
  let found = false;
  world.work.spendPairs(dynamics.length, 20);
  boxOf(world, entity, area).pad(1);
  if (statics.length > 0) queryStatics(world, area, nearby);
  for (let i = first; i < nearby.length && !found; i++) {
    const other = nearby.items[i];
    found = (flags[other] & STATIC) !== 0 && keys.has(archetype[other]) && touch(world, entity, other);
  }
  nearby.length = first;
  return found || touchesDynamic(world, entity, keys);
}

/** A predicted world looks at them all, since one that is remote may be anywhere. */
function touchesDynamic(world: World, entity: number, keys: ReadonlySet<number>): boolean {
  const { nearby, dynamics, archetype } = world;
  const first = nearby.length;
  const isNarrowed = !world.isPredicted && world.dynamicIndex.search(area, nearby);
  const count = isNarrowed ? nearby.length - first : dynamics.length;
  nearby.length = first;
  world.work.spend(4 * count);
  for (let i = 0; i < count; i++) {
    const other = dynamics.items[isNarrowed ? nearby.items[first + i] : i];
    if (other === entity || !keys.has(archetype[other])) continue;
    needPosition(world, other);
    if (touch(world, entity, other)) return true;
  }
  return false;
}

/** Two that meet only at a corner do not touch. */
function touch({ x, y, width, height, flags }: World, a: number, b: number): boolean {
  const across = Math.min(x[a] + width[a], x[b] + width[b]) - Math.max(x[a], x[b]);
  const up = Math.min(y[a] + height[a], y[b] + height[b]) - Math.max(y[a], y[b]);
  return a !== b && (flags[b] & ALIVE) !== 0 && Math.min(across, up) >= -EPSILON && Math.max(across, up) > EPSILON;
}

/** A remote object is where it last was, which is where it is only while it stands still. */
export function needPosition({ flags, vx, vy }: World, entity: number): void {
  if (flags[entity] & REMOTE && (vx[entity] !== 0 || vy[entity] !== 0)) waitForServer();
}
