import { createEngine, type Engine } from "../../shared/simulation/engine/engine.ts";

const additionsOf = ({ systems, components, actions }: Engine): string[] => [
  ...systems.map(({ name }) => `system ${name}`),
  ...components.map(({ type }) => `component ${type}`),
  ...actions.map(({ action }) => `action ${action}`),
];

const BUILT_IN = new Set(additionsOf(createEngine()));

/** A plugin has no name of its own, so it is known by what it adds. */
export const pluginAdditions = (engine: Engine): string[] =>
  additionsOf(engine).filter((addition) => !BUILT_IN.has(addition));

/** Advice, if a replay was recorded with something that this engine lacks. */
export function missingPlugins(engine: Engine, needed: readonly string[]): string | undefined {
  const present = additionsOf(engine);
  const missing = needed.filter((addition) => !present.includes(addition));
  if (missing.length === 0) return undefined;
  return `It was recorded with a plugin that adds ${missing.join(", ")}. Load that with --plugin.`;
}
