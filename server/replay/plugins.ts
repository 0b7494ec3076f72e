import { createEngine, type Engine } from "../../shared/simulation/engine/engine.ts";

const partsOf = ({ systems, components, actions }: Engine): string[] => [
  ...systems.map(({ name }) => `system ${name}`),
  ...components.map(({ type }) => `component ${type}`),
  ...actions.map(({ action }) => `action ${action}`),
];

const BUILT_IN = new Set(partsOf(createEngine()));

/** A plugin has no name of its own, so it is known by what it adds. */
export const pluginParts = (engine: Engine): string[] => partsOf(engine).filter((part) => !BUILT_IN.has(part));

/** Advice, if a replay was recorded with something that this engine lacks. */
export function missingPlugins(engine: Engine, needed: readonly string[]): string | undefined {
  const present = partsOf(engine);
  const missing = needed.filter((part) => !present.includes(part));
  if (missing.length === 0) return undefined;
  return `It was recorded with a plugin that adds ${missing.join(", ")}. Load that with --plugin.`;
}
