import { Modify } from "../../actions/life.ts";
import type { Modifier } from "../../ecs/component-table.ts";
import { usesOf } from "../../level/action-lists.ts";
import type { CompiledLevel } from "../../level/compiled-level.ts";
import { originalOf } from "./evaluated-actions.ts";

const sourcesByLevel = new WeakMap<CompiledLevel, Map<object, number>>();

/** Numbers a level's `modify` actions from 1, alike in every process. One that a plugin runs is 0. */
export function sourceOf(level: CompiledLevel, action: object): number {
  let sources = sourcesByLevel.get(level);
  if (!sources) {
    sources = new Map(usesOf(level.archetypes, Modify).map((node, i) => [node, i + 1]));
    sourcesByLevel.set(level, sources);
  }
  return sources.get(originalOf(action)) ?? 0;
}

/** Settings are shared between objects, so a component gets a copy with its modifiers laid over, oldest first. */
export const withModifiers = (settings: unknown, modifiers: readonly Modifier[]): unknown =>
  modifiers.length === 0 ? settings : Object.assign({}, settings, ...modifiers.map(({ set }) => set));

/** A restored modifier holds copies, but an action is known by its identity. This puts the level's own back. */
export function withOwnActions(level: CompiledLevel, modifier: Modifier): Modifier {
  const own = usesOf(level.archetypes, Modify)[modifier.source - 1]?.set ?? {};
  const same = Object.entries(own).filter(
    ([field, value]) => typeof value === "object" && JSON.stringify(value) === JSON.stringify(modifier.set[field]),
  );
  return same.length === 0 ? modifier : { ...modifier, set: { ...modifier.set, ...Object.fromEntries(same) } };
}
