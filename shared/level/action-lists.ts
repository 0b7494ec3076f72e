import type { ActionType } from "../actions/define.ts";
import type { Archetype } from "../ecs/archetype.ts";
import { logicOf, type Node } from "./nodes.ts";

const lists = new WeakMap<readonly Archetype[], Map<unknown, Node[]>>();

/** Every use of an action in a level, in the same order in every process, so that state can name one by its index. */
export function usesOf<Parameters>(archetypes: readonly Archetype[], type: ActionType<Parameters>): Parameters[] {
  let byName = lists.get(archetypes);
  if (!byName) {
    byName = new Map();
    for (const node of archetypes.flatMap(({ preset }) => logicOf(preset))) {
      if (node.action !== undefined && !byName.get(node.action)?.push(node)) byName.set(node.action, [node]);
    }
    lists.set(archetypes, byName);
  }
  return (byName.get(type.action) ?? []) as Parameters[];
}
