import { Health } from "../components/health.ts";
import type { CompiledLevel } from "../level/compiled-level.ts";
import type { Stat } from "../schema/conditions.ts";

/** Each takes two fields of one record. */
const MAX_STATS = 15;

/** What the HUD shows in a level. */
export function statsOf({ data: { config }, characters }: CompiledLevel): Stat[] {
  const hasHealth = characters.some(({ archetype }) => archetype.components.some(({ type }) => type === Health));
  const usual = [
    hasHealth && "health",
    config.lives !== undefined && "lives",
    "score",
    config.mode === "race" ? "time" : config.timeLimit !== undefined && "timeLeft",
  ] as const;
  return (config.stats ?? usual.flatMap((measure) => (measure ? { measure } : []))).slice(0, MAX_STATS);
}
