import type { SettingsOf } from "../components/define.ts";
import { Shooter } from "../components/shooter.ts";
import type { CompiledLevel } from "./compiled-level.ts";
import { logicOf, type Node } from "./nodes.ts";
import { reachableArchetypes } from "./reachable.ts";

/** The input actions that fire a level's weapons with pointer aim, now or after a power-up. None if it has no such weapon. */
export function pointerInputs(level: CompiledLevel): string[] | undefined {
  const archetypes = reachableArchetypes(level);
  const isGiven = archetypes
    .flatMap(({ preset }) => logicOf(preset))
    .some(
      ({ action, component, set }) =>
        action === "modify" && component === Shooter.type && (set as Node).aim === "pointer",
    );
  const weapons = archetypes
    .flatMap(({ components }) => components)
    .flatMap(({ type, settings }) => (type === Shooter ? [settings as SettingsOf<typeof Shooter>] : []))
    .filter(({ aim }) => isGiven || aim === "pointer");
  if (weapons.length === 0) return undefined;
  return [...new Set(weapons.filter(({ trigger }) => trigger === "input").map(({ input }) => input))];
}
