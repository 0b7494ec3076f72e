import { Body } from "../../components/body.ts";
import { Chase } from "../../components/chase.ts";
import type { SettingsOf } from "../../components/define.ts";
import { Health } from "../../components/health.ts";
import { Patrol } from "../../components/patrol.ts";
import { archetypeOf, componentOf } from "../../ecs/entities.ts";
import { NONE } from "../../ecs/entity-store.ts";
import { BODY, CHARACTER, ON_PATH, SOLID } from "../../ecs/flags.ts";
import type { SweepHit } from "../../physics/sweep.ts";
import type { Player } from "./player.ts";
import { isRemoteFor } from "./prediction.ts";
import type { Damageable, World } from "./world.ts";

/** A third of a second: the furthest that an attack is judged in the past. It covers a 150 ms round trip. */
export const MAX_REWIND_TICKS = 20;
const HISTORY_TICKS = MAX_REWIND_TICKS + 1;

/** Where a position history holds the x, and after it the y, at the end of a tick. */
export const historyIndex = (tick: number): number => 2 * ((tick + HISTORY_TICKS) % HISTORY_TICKS);

/** The same for the tick that a player saw, or `NONE` if they see the present. */
export const historyIndexFor = (world: World, player: Player | undefined): number =>
  player && player.rewind > 0 ? historyIndex(world.tick - Math.min(player.rewind, MAX_REWIND_TICKS)) : NONE;

/** Lets attacks find a dynamic entity, if it has health. */
export function trackDamageable(world: World, entity: number): void {
  if (!componentOf(world, entity, Health)) return;
  // A plain array, since a browser makes one anew for each snapshot, and a typed one is slow to make.
  const positionHistory: number[] | undefined = needsHistory(world, entity) ? [] : undefined;
  for (let i = 0; positionHistory && i < HISTORY_TICKS; i++) positionHistory.push(world.x[entity], world.y[entity]);
  world.damageables.push({ entity, positionHistory });
}

function needsHistory(world: World, entity: number): boolean {
  const { flags, components } = archetypeOf(world, entity);
  if (flags & CHARACTER) return true;
  if (world.corrections.rewindsRemoteOnly) return isRemoteFor(world, entity, NONE);
  if (components.some(({ type }) => type === Chase)) return true;
  const isCrate = ({ type, settings }: (typeof components)[number]): boolean =>
    type === Body && (settings as SettingsOf<typeof Body>).pushable;
  const isPlatform = (flags & ON_PATH) !== 0 || (flags & (SOLID | BODY)) === SOLID;
  return !isPlatform && !components.some((component) => component.type === Patrol || isCrate(component));
}

export function recordHistory(world: World): void {
  const at = historyIndex(world.tick);
  for (let i = 0; i < world.damageables.length; i++) {
    const { entity, positionHistory } = world.damageables[i];
    if (!positionHistory) continue;
    positionHistory[at] = world.x[entity];
    positionHistory[at + 1] = world.y[entity];
  }
}

/** Sets a hit's shift to the way from where a victim is to where the attacking player saw it. */
export function shiftIntoPast(world: World, victim: Damageable, attacker: Player | undefined, hit: SweepHit): void {
  const { entity, positionHistory } = victim;
  hit.shiftX = hit.shiftY = 0;
  if (!positionHistory || !attacker || attacker.rewind <= 0) return;
  if (world.corrections.rewindsRemoteOnly && !isRemoteFor(world, entity, attacker.seat)) return;
  const at = historyIndexFor(world, attacker);
  hit.shiftX = positionHistory[at] - world.x[entity];
  hit.shiftY = positionHistory[at + 1] - world.y[entity];
}
