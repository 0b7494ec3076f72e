import type { Part } from "../../components/define.ts";
import type { Projectile } from "../../components/projectile.ts";
import { isAny } from "../../ecs/archetype.ts";
import { Box } from "../../ecs/box.ts";
import { kindOf, sweptBoxOf } from "../../ecs/entities.ts";
import type { Space } from "../../ecs/entity-store.ts";
import { CHARACTER, ONE_WAY, SOLID } from "../../ecs/flags.ts";
import { gather } from "../queries.ts";
import { Meeting, meet } from "../sweep.ts";

/** Later than any time within a tick. */
const NEVER = 2;

const path = new Box();
const meeting = new Meeting();

/** When in this tick, from 0 to 1, a shot met a wall that stops it; above 1 if it met none. */
export function timeToWall(space: Space, { entity, settings }: Part<typeof Projectile>, shooterSerial = 0): number {
  if (!settings.stopsAtSolids) return NEVER;
  const { nearby, flags } = space;
  let time = space.blocked[entity] === 0 ? NEVER : 1;
  const first = gather(space, sweptBoxOf(space, entity, path), SOLID, entity);
  for (let i = first; i < nearby.length; i++) {
    const solid = nearby.items[i];
    // A solid turret's own shots start inside it.
    if (flags[solid] & (ONE_WAY | CHARACTER) || space.serial[solid] === shooterSerial) continue;
    if (!isAny(kindOf(space, entity), kindOf(space, solid).preset.solidFor)) continue;
    if (meet(space, entity, solid, meeting)) time = Math.min(time, meeting.time);
  }
  nearby.length = first;
  return time;
}
