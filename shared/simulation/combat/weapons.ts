import type { Component, ComponentType } from "../../components/define.ts";
import { Health } from "../../components/health.ts";
import type { Hit, Trigger } from "../../components/weapon-fields.ts";
import { isAny } from "../../ecs/archetype.ts";
import type { Box } from "../../ecs/box.ts";
import type { StoredComponent } from "../../ecs/component-table.ts";
import { archetypeOf, componentOf, isAlive, overlaps } from "../../ecs/entities.ts";
import { NONE } from "../../ecs/entity-store.ts";
import { COLLIDABLE, REMOTE, STATIC } from "../../ecs/flags.ts";
import { List } from "../../ecs/list.ts";
import { queryStatics } from "../../physics/queries.ts";
import { SweepHit } from "../../physics/sweep.ts";
import { eventFor, runActions } from "../rules/rules.ts";
import { emitAnimation } from "../world/effect-events.ts";
import { isPressing } from "../world/input.ts";
import { isDue, nextReadyAt } from "../world/intervals.ts";
import { historyIndexFor, shiftIntoPast } from "../world/lag-compensation.ts";
import { random } from "../world/random.ts";
import { teamOf } from "../world/teams.ts";
import { type Damageable, playerOf, type World } from "../world/world.ts";
import { changeHealth } from "./damage.ts";
import { areFriends, sharesOwner } from "./targeting.ts";

/** Units of work to hit one victim. */
const STRIKE_WORK = 60;

const seen = new SweepHit();
const statics = new List();

/** An attack spares its owner's team, and one that heals is for that team alone. */
function canHit(world: World, attacker: number, victim: number, { hits, damage }: Hit): boolean {
  if (!isAlive(world, victim) || !(world.flags[victim] & COLLIDABLE) || !isAny(archetypeOf(world, victim), hits))
    return false;
  // Only a player's own attacks are judged where their client sees a remote object.
  if (attacker === victim || (world.flags[victim] & REMOTE && world.owner[attacker] === NONE)) return false;
  if (damage < 0) return teamOf(world, attacker) === undefined || areFriends(world, attacker, victim);
  return (
    !sharesOwner(world, attacker, victim) &&
    (world.level.data.config.friendlyFire || !areFriends(world, attacker, victim))
  );
}

/** Fills a list with what an attack can hit in an area, as the attacker's player saw things. */
export function findVictims(world: World, attacker: number, attack: Hit, area: Box, victims: List<Damageable>): void {
  const { x, y, width, height, damageables } = world;
  const player = playerOf(world, attacker);
  victims.length = statics.length = 0;
  world.work.spendPairs(damageables.length, 2 * damageables.length);
  const past = historyIndexFor(world, player);
  const middle = (area.left + area.right) / 2;
  const reach = (area.right - area.left) / 2 + 1;
  for (let i = 0; i < damageables.length; i++) {
    const { entity, positionHistory } = damageables[i];
    // Nearly all are far to one side, both now and in the past. This tells so with one branch that can be predicted.
    const half = width[entity] / 2;
    const before = positionHistory && past !== NONE ? positionHistory[past] : x[entity];
    const gap = Math.abs((x[entity] + before) / 2 + half - middle) - Math.abs(x[entity] - before) / 2 - half;
    if (gap > reach) continue;
    world.work.spend(4);
    shiftIntoPast(world, damageables[i], player, seen);
    const left = x[entity] + seen.shiftX;
    const bottom = y[entity] + seen.shiftY;
    if (left >= area.right || bottom >= area.top) continue;
    if (left + width[entity] <= area.left || bottom + height[entity] <= area.bottom) continue;
    if (canHit(world, attacker, entity, attack)) victims.push(damageables[i]);
  }
  queryStatics(world, area, statics);
  for (let i = 0; i < statics.length; i++) {
    const entity = statics.items[i];
    if (!(world.flags[entity] & STATIC) || !componentOf(world, entity, Health) || !overlaps(world, entity, area))
      continue;
    if (canHit(world, attacker, entity, attack)) victims.push({ entity, positionHistory: undefined });
  }
}

export function strike(world: World, attacker: number, victim: number, attack: Hit): void {
  world.work.spend(STRIKE_WORK);
  // A client shows the plain hit at once, and hears later if it was more.
  const isCritical = attack.criticalChance > 0 && !world.isPredicted && random(world) < attack.criticalChance;
  const damage = attack.damage * (isCritical ? attack.criticalMultiplier : 1);
  if (!changeHealth(world, victim, 0 - damage, attacker, attack.knockback)) return;
  runActions(world, attack.onHit, eventFor(world, attacker, victim), attack);
}

interface Weapon {
  readonly entity: number;
  readonly settings: Trigger;
  readonly state: { readyAt: number };
}

/** Whether a weapon has cooled down and, unless it fires by itself, its player is pressing for it. */
export function isTriggered(world: World, { entity, settings, state }: Weapon): boolean {
  if (!isDue(world, state.readyAt) || settings.trigger === "action") return false;
  if (settings.trigger === "auto") return true;
  const player = playerOf(world, entity);
  return player?.character === entity && isPressing(world, player, settings.input);
}

/** An object's weapons of one type, or just the one with an id. */
export function weaponsOf<Type extends ComponentType>(
  world: World,
  entity: number,
  type: Type,
  id?: string,
): Component<Type>[] {
  const matches = (component: StoredComponent): boolean =>
    component.type === type && (id === undefined || (component.settings as { id?: string }).id === id);
  return (world.components[entity] ?? []).filter(matches) as Component[] as Component<Type>[];
}

export function noteUse(world: World, { entity, settings, state }: Weapon): void {
  state.readyAt = nextReadyAt(world, state.readyAt, settings.cooldown);
  emitAnimation(world, entity, "attack");
  runActions(world, settings.onUse, eventFor(world, entity), settings);
}
