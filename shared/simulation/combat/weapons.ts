import type { ComponentType, Part } from "../../components/define.ts";
import { Health } from "../../components/health.ts";
import type { Blow, Trigger } from "../../components/weapon-fields.ts";
import { isAny } from "../../ecs/archetype.ts";
import type { Box } from "../../ecs/box.ts";
import { isAlive, kindOf, overlaps, partOf } from "../../ecs/entities.ts";
import type { StoredPart } from "../../ecs/entity-store.ts";
import { COLLIDABLE, FIXED } from "../../ecs/flags.ts";
import { List } from "../../ecs/list.ts";
import { Meeting } from "../../physics/sweep.ts";
import { toTicks } from "../../time.ts";
import { sideOf } from "../lifecycle/spawn.ts";
import { eventFor, runActions } from "../rules/rules.ts";
import { cueAnimation } from "../world/effect-events.ts";
import { isPressing } from "../world/input.ts";
import { shiftIntoPast } from "../world/lag-compensation.ts";
import { random } from "../world/random.ts";
import { type Fighter, playerOf, type World } from "../world/world.ts";
import { changeHealth } from "./damage.ts";
import { areFriends, isKin } from "./targeting.ts";

const seen = new Meeting();
const fixtures = new List();

/** A blow spares its owner's team, and one that heals is for that team alone. */
function canHit(world: World, attacker: number, victim: number, { hits, damage }: Blow): boolean {
  if (!isAlive(world, victim) || !(world.flags[victim] & COLLIDABLE) || !isAny(kindOf(world, victim), hits))
    return false;
  if (attacker === victim) return false;
  if (damage < 0) return sideOf(world, attacker) === undefined || areFriends(world, attacker, victim);
  return (
    !isKin(world, attacker, victim) && (world.stage.data.config.friendlyFire || !areFriends(world, attacker, victim))
  );
}

/** Fills a list with what a blow can hit in an area, as the attacker's player saw things. */
export function findVictims(world: World, attacker: number, blow: Blow, area: Box, victims: List<Fighter>): void {
  const { x, y, width, height, fighters } = world;
  const rewind = playerOf(world, attacker)?.rewind ?? 0;
  victims.length = fixtures.length = 0;
  for (let i = 0; i < fighters.length; i++) {
    const { entity } = fighters[i];
    shiftIntoPast(world, fighters[i], rewind, seen);
    const left = x[entity] + seen.shiftX;
    const bottom = y[entity] + seen.shiftY;
    if (left >= area.right || bottom >= area.top) continue;
    if (left + width[entity] <= area.left || bottom + height[entity] <= area.bottom) continue;
    if (canHit(world, attacker, entity, blow)) victims.push(fighters[i]);
  }
  world.stage.grid.search(area, fixtures);
  for (let i = 0; i < fixtures.length; i++) {
    const entity = fixtures.items[i];
    if (!(world.flags[entity] & FIXED) || !partOf(world, entity, Health) || !overlaps(world, entity, area)) continue;
    if (canHit(world, attacker, entity, blow)) victims.push({ entity, trail: undefined });
  }
}

export function strike(world: World, attacker: number, victim: number, blow: Blow): void {
  const isCritical = blow.criticalChance > 0 && random(world) < blow.criticalChance;
  const damage = blow.damage * (isCritical ? blow.criticalMultiplier : 1);
  if (!changeHealth(world, victim, 0 - damage, attacker, blow.knockback)) return;
  runActions(world, blow.onHit, eventFor(world, attacker, victim), blow);
}

interface Weapon {
  readonly entity: number;
  readonly settings: Trigger;
  readonly state: { readyAt: number };
}

/** Whether a weapon has cooled down and, unless it fires by itself, its player is pressing for it. */
export function isTriggered(world: World, { entity, settings, state }: Weapon): boolean {
  if (world.tick < state.readyAt || settings.trigger === "action") return false;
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
): Part<Type>[] {
  const matches = (part: StoredPart): boolean =>
    part.type === type && (id === undefined || (part.settings as { id?: string }).id === id);
  return (world.parts[entity] ?? []).filter(matches) as Part[] as Part<Type>[];
}

export function noteUse(world: World, { entity, settings, state }: Weapon): void {
  state.readyAt = world.tick + toTicks(settings.cooldown);
  cueAnimation(world, entity, "attack");
  runActions(world, settings.onUse, eventFor(world, entity), settings);
}
