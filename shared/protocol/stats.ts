import { Health } from "../components/health.ts";
import { addDecimals } from "../decimals.ts";
import { componentOf } from "../ecs/entities.ts";
import { NONE } from "../ecs/entity-store.ts";
import type { CompiledLevel } from "../level/compiled-level.ts";
import type { Measure, Stat } from "../schema/conditions.ts";
import type { Target } from "../schema/fields.ts";
import { evaluate } from "../simulation/expressions/evaluate.ts";
import { measure } from "../simulation/rules/measures.ts";
import { eventFor } from "../simulation/rules/rules.ts";
import { targetsOf } from "../simulation/rules/targets.ts";
import type { Player } from "../simulation/world/player.ts";
import type { ActionEvent } from "../simulation/world/system.ts";
import type { World } from "../simulation/world/world.ts";

/** What the HUD shows in a level. */
export function statsOf({ data: { config }, characters }: CompiledLevel): Stat[] {
  const hasHealth = characters.some(({ archetype }) => archetype.components.some(({ type }) => type === Health));
  const usual = [
    hasHealth && "health",
    config.lives !== undefined && "lives",
    "score",
    config.mode === "race" ? "time" : config.timeLimit !== undefined && "timeLeft",
  ] as const;
  return config.stats ?? usual.flatMap((measure) => (measure ? { measure } : []));
}

/** Each stat's value and full value, for a player. A value is cut to tenths, so that a clock seldom changes. */
export function writeStats(world: World, stats: readonly Stat[], player: Player | undefined, row: Float64Array): void {
  // Showing a stat must leave the world as it was, even if it draws on the generator.
  const randomState = world.randomState[0];
  for (let i = 0; i < stats.length; i++) {
    const stat = stats[i];
    const event = eventFor(world, player?.character ?? NONE, NONE, player);
    const value =
      stat.value !== undefined
        ? evaluate(world, stat.value, event)
        : stat.measure === "random"
          ? 0
          : measure(world, stat as Measure, event);
    row[2 * i] = Math.trunc(addDecimals(value, 0) * 10) / 10;
    const { lives = 0 } = world.level.data.config;
    const full = stat.measure === "lives" ? lives : stat.measure === "health" ? fullHealthOf(world, event, stat.of) : 0;
    row[2 * i + 1] = Math.max(row[2 * i], full || row[2 * i + 1]);
  }
  world.randomState[0] = randomState;
}

function fullHealthOf(world: World, event: ActionEvent, of: Target | undefined): number {
  if (of === undefined) return fullHealth(world, event.self);
  let full = 0;
  for (const entity of targetsOf(world, event, of)) full += fullHealth(world, entity);
  return full;
}

function fullHealth(world: World, entity: number): number {
  const settings = entity === NONE ? undefined : componentOf(world, entity, Health)?.settings;
  return settings?.maxHealth ?? settings?.health ?? 0;
}
