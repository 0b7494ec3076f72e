import type { Archetype } from "../ecs/archetype.ts";
import type { Preset } from "../format/preset.ts";
import { DEFAULT_KEYS } from "../input/buttons.ts";
import type { System } from "../simulation/world/system.ts";
import type { CompiledLevel } from "./compiled-level.ts";

type Node = Record<string, unknown>;

/** Every object nested in a preset: components, rules, actions and their parameters. */
export function nodesOf(value: unknown): Node[] {
  if (typeof value !== "object" || value === null) return [];
  return [...(Array.isArray(value) ? [] : [value as Node]), ...Object.values(value).flatMap(nodesOf)];
}

const logicOf = ({ sprite: _, ...preset }: Preset): Node[] => nodesOf(Object.values(preset));

const reachable = new WeakMap<CompiledLevel, Archetype[]>();

/** The kinds that a level places, and all that those can spawn or turn into. */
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

/** The input actions that something in a level listens to, now or after a power-up; the built-in ones first. */
export function listenedActions(level: CompiledLevel, mapped: Map<System, string[]>): string[] {
  const archetypes = reachableArchetypes(level);
  const components = archetypes.flatMap((archetype) => archetype.components);
  const powerUps = archetypes.flatMap(({ preset }) => logicOf(preset)).filter(({ action }) => action === "modify");

  const declared = components.flatMap(({ type, settings }) => {
    const changes = powerUps.filter(({ component }) => component === type.type).map(({ set }) => set as Node);
    return [{}, ...changes].flatMap((change) => type.inputs?.({ ...(settings as Node), ...change }) ?? []);
  });
  const implied = [...mapped].flatMap(([{ components: needed = [] }, actions]) =>
    needed.length === 0 || components.some(({ type }) => needed.includes(type) && !type.inputs) ? actions : [],
  );
  const heard = new Set([...declared, ...implied]);
  const ordered = new Set([...Object.keys(DEFAULT_KEYS).filter((action) => heard.has(action)), ...[...heard].sort()]);
  return [...ordered];
}
