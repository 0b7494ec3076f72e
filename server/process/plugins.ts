import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { createEngine, type Engine, type Plugin } from "../../shared/simulation/engine/engine.ts";
import { ExitCode, Failure } from "./failure.ts";

export async function loadEngine(paths: readonly string[] = []): Promise<Engine> {
  return createEngine(await loadPlugins(paths));
}

export async function loadPlugins(paths: readonly string[]): Promise<Plugin[]> {
  const plugins = new Set<Plugin>();
  for (const path of paths) plugins.add(await loadPlugin(path));
  return [...plugins];
}

async function loadPlugin(path: string): Promise<Plugin> {
  if (!existsSync(path)) throw new Failure(`there is no plugin file "${path}".`, ExitCode.wrongUsage);
  const { default: plugin } = await import(pathToFileURL(resolve(path)).href).catch((error: unknown) => {
    throw new Failure(`the plugin ${path} does not load: ${error instanceof Error ? error.message : error}`);
  });
  const lists = [plugin?.components, plugin?.actions, plugin?.systems].filter((list) => list !== undefined);
  if (lists.length === 0 || !lists.every(Array.isArray)) {
    throw new Failure(`the plugin ${path} must "export default { components, actions, systems }", each a list.`);
  }
  return plugin;
}
