import { BUILT_IN, type Engine } from "../../simulation/engine/engine.ts";

/** A plugin has no name of its own, so it is known by what it adds. */
export const pluginAdditions = ({ systems, pluginComponents, pluginActions }: Engine): string[] => [
  ...systems.filter((system) => !BUILT_IN.systems.includes(system)).map(({ name }) => `system ${name}`),
  ...pluginComponents.map(({ type }) => `component ${type}`),
  ...pluginActions.map(({ action }) => `action ${action}`),
];

/** Advice, if a replay was recorded with something that this engine lacks. */
export function missingPlugins(engine: Engine, needed: readonly string[]): string | undefined {
  const present = pluginAdditions(engine);
  const missing = needed.filter((addition) => !present.includes(addition));
  if (missing.length === 0) return undefined;
  return `It was recorded with a plugin that adds ${missing.join(", ")}. Load that with --plugin.`;
}
