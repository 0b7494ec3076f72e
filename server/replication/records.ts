import { Health } from "../../shared/components/health.ts";
import { Path } from "../../shared/components/path.ts";
import { PlayerControl } from "../../shared/components/player.ts";
import { componentOf } from "../../shared/ecs/entities.ts";
import { NONE } from "../../shared/ecs/entity-store.ts";
import { ON_PATH, SOLID, TILE } from "../../shared/ecs/flags.ts";
import { facesWall } from "../../shared/physics/controllers/patrol.ts";
import type { Fields } from "../../shared/protocol/bytes.ts";
import { POSES, poseOf } from "../../shared/protocol/pose.ts";
import { Field, HEALTH_SCALE, Look, OWN_COLUMNS, POSITION_SCALE } from "../../shared/protocol/snapshot.ts";
import type { Stat } from "../../shared/schema/conditions.ts";
import { isSafe } from "../../shared/simulation/combat/damage.ts";
import { measure } from "../../shared/simulation/rules/measures.ts";
import { eventFor } from "../../shared/simulation/rules/rules.ts";
import { targetsOf } from "../../shared/simulation/rules/targets.ts";
import { type Player, playerOf, type World } from "../../shared/simulation/world/world.ts";

/** Reads a moving object into the record that clients are sent. */
export function recordObject(world: World, entity: number, record: Fields): void {
  const flags = world.flags[entity];
  const isExact = (flags & SOLID) !== 0;
  const x = world.x[entity] * POSITION_SCALE;
  const y = world.y[entity] * POSITION_SCALE;
  record[Field.x] = isExact ? x : Math.round(x);
  record[Field.y] = isExact ? y : Math.round(y);
  record[Field.vx] = isExact && !(flags & ON_PATH) ? world.vx[entity] : Math.round(world.vx[entity]);
  record[Field.vy] = isExact && !(flags & ON_PATH) ? world.vy[entity] : Math.round(world.vy[entity]);
  record[Field.ground] = world.ground[entity] + 1;
  record[Field.serial] = world.serial[entity];
  record[Field.archetype] = world.archetype[entity];
  record[Field.owner] = world.owner[entity] + 1;
  record[Field.width] = world.width[entity];
  record[Field.height] = world.height[entity];
  record[Field.revision] = world.revisions.get(entity) ?? 0;

  const health = componentOf(world, entity, Health);
  const share = health ? health.state.health / (health.settings.maxHealth ?? health.settings.health) : 1;
  record[Field.health] = Math.ceil(Math.min(1, share || 0) * HEALTH_SCALE);
  record[Field.look] =
    POSES.indexOf(poseOf(world, entity)) |
    (world.facing[entity] < 0 ? Look.facesLeft : 0) |
    (facesWall(world, entity) ? Look.againstWall : 0) |
    (health && isSafe(world, entity) ? Look.blinking : 0) |
    (playerOf(world, entity)?.character === entity ? Look.controlled : 0) |
    (flags & TILE ? Look.tile : 0);

  const route = flags & ON_PATH ? componentOf(world, entity, Path)?.state : undefined;
  record[Field.pathX] = route?.x ?? 0;
  record[Field.pathY] = route?.y ?? 0;
  record[Field.pathSince] = route?.since ?? 0;
  record[Field.pathCovered] = route?.covered ?? 0;
}

export function recordOwn(world: World, entity: number, record: Fields): void {
  const state = componentOf(world, entity, PlayerControl)?.state;
  if (!state) return;
  let at = 0;
  for (const column of OWN_COLUMNS) record[at++] = world[column][entity];
  // The order of `OWN_STATE`, and V8 reads fields far faster by `in` than by a list of names.
  for (const name in state) record[at++] = state[name as keyof typeof state];
}

/** Each stat's value and full value, for a player. A value is cut to tenths, so that a clock seldom changes. */
export function recordStats(world: World, stats: readonly Stat[], player: Player | undefined, record: Fields): void {
  for (let i = 0; i < stats.length; i++) {
    const stat = stats[i];
    const event = eventFor(world, player?.character ?? NONE, NONE, player);
    // Showing a stat must leave the world as it was, so the generator is not drawn on.
    const value = stat.measure === "random" ? 0 : measure(world, stat, event);
    record[2 * i] = Math.trunc(value * 10) / 10;
    let full = stat.measure === "lives" ? (world.level.data.config.lives ?? 0) : 0;
    for (const entity of stat.measure === "health" ? targetsOf(world, event, stat.of ?? "self") : []) {
      const settings = componentOf(world, entity, Health)?.settings;
      full += settings?.maxHealth ?? settings?.health ?? 0;
    }
    record[2 * i + 1] = Math.max(record[2 * i], full || record[2 * i + 1]);
  }
}
