import { existsSync } from "node:fs";
import { delimiter, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { Option } from "commander";
import { createEngine, type Engine, type Plugin } from "../../shared/simulation/engine/engine.ts";
import { ExitCode, Failure } from "./failure.ts";

/** Gives the command a `plugin` option: a list of paths, from the flags or else from `ROMP_PLUGIN`. */
export function pluginOption(): Option {
  const fromVariable = (process.env.ROMP_PLUGIN ?? "").split(delimiter).filter(Boolean);
  return new Option("--plugin <file>", "load a module that adds components, actions and systems (repeatable)")
    .argParser((path: string, earlier: string[]) => (earlier === fromVariable ? [path] : [...earlier, path]))
    .default(fromVariable, "env ROMP_PLUGIN");
}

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
