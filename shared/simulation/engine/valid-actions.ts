import { DEFAULT_KEYS } from "../../input/buttons.ts";
import type { CompiledLevel } from "../../level/compiled-level.ts";
import { logicOf, type Node } from "../../level/nodes.ts";
import { reachableArchetypes } from "../../level/reachable.ts";
import type { System } from "../world/system.ts";
import type { World } from "../world/world.ts";

const actionsByLevel = new WeakMap<CompiledLevel, Map<number, string[]>>();

/** The input actions that something in a level listens to, now or after a power-up; the built-in ones first. */
export function listenedActions({ level, simulationVersion }: World, mapped: Map<System, string[]>): string[] {
  const byVersion = actionsByLevel.get(level) ?? new Map<number, string[]>();
  const actions = byVersion.get(simulationVersion) ?? findActions(level, mapped);
  actionsByLevel.set(level, byVersion.set(simulationVersion, actions));
  return actions;
}

function findActions(level: CompiledLevel, mapped: Map<System, string[]>): string[] {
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
