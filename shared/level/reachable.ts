import type { Kind } from "../ecs/archetype.ts";
import type { Preset } from "../format/preset.ts";
import { DEFAULT_KEYS } from "../input/buttons.ts";
import type { System } from "../simulation/world/system.ts";
import type { Stage } from "./compiled-level.ts";

type Node = Record<string, unknown>;

/** Every object nested in a preset: components, rules, actions and their parameters. */
export function nodesOf(value: unknown): Node[] {
  if (typeof value !== "object" || value === null) return [];
  return [...(Array.isArray(value) ? [] : [value as Node]), ...Object.values(value).flatMap(nodesOf)];
}

const logicOf = ({ sprite: _, ...preset }: Preset): Node[] => nodesOf(Object.values(preset));

const reachable = new WeakMap<Stage, Kind[]>();

/** The kinds that a level places, and all that those can spawn or turn into. */
export function reachableKinds(stage: Stage): Kind[] {
  const known = reachable.get(stage);
  if (known) return known;
  const kinds = new Set([...stage.fixtureKinds, ...[...stage.movers, ...stage.characters].map(({ kind }) => kind)]);
  for (const { preset } of kinds) {
    for (const node of logicOf(preset)) {
      const spawns = node.action === "spawn" || node.action === "replace" || node.action === undefined;
      for (const name of [node.projectile, spawns && !node.measure ? node.name : []].flat()) {
        const kind = stage.kindsByName.get(name as string);
        if (kind) kinds.add(kind);
      }
    }
  }
  reachable.set(stage, [...kinds]);
  return [...kinds];
}

/** The input actions that something in a level listens to, now or after a power-up; the built-in ones first. */
export function listenedActions(stage: Stage, mapped: Map<System, string[]>): string[] {
  const kinds = reachableKinds(stage);
  const components = kinds.flatMap((kind) => kind.components);
  const powerUps = kinds.flatMap(({ preset }) => logicOf(preset)).filter(({ action }) => action === "modify");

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
