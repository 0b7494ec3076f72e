import type { Archetype } from "../ecs/archetype.ts";
import type { CompiledLevel } from "./compiled-level.ts";
import { logicOf } from "./nodes.ts";

const reachable = new WeakMap<CompiledLevel, Archetype[]>();

/** The archetypes that a level places, and all that those can spawn or turn into. */
export function reachableArchetypes(level: CompiledLevel): Archetype[] {
  const known = reachable.get(level);
  if (known) return known;
  const archetypes = new Set([
    ...level.staticArchetypes,
    ...[...level.dynamics, ...level.characters].map(({ archetype }) => archetype),
  ]);
  for (const { preset } of archetypes) {
    for (const node of logicOf(preset)) {
      const spawns = node.action === "spawn" || node.action === "replace" || node.action === undefined;
      for (const name of [node.projectile, spawns && !node.measure ? node.name : []].flat()) {
        const archetype = level.archetypesByName.get(name as string);
        if (archetype) archetypes.add(archetype);
      }
    }
  }
  reachable.set(level, [...archetypes]);
  return [...archetypes];
}
