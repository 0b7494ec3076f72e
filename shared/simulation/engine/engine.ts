import type { ActionType } from "../../actions/define.ts";
import type { ComponentType } from "../../components/define.ts";
import type { ComponentTypes } from "../../ecs/archetype.ts";
import { builtInRegistry, type Registry } from "../../format/registry.ts";
import { builtInSystems } from "../systems/index.ts";
import { PHASES, type System } from "../world/system.ts";

export interface Plugin {
  components?: readonly ComponentType[];
  actions?: readonly ActionType[];
  systems?: readonly System[];
}

export interface Engine extends Registry, ComponentTypes {
  /** A plugin's system may keep data in `setup`, where a saved world does not reach. */
  hasPluginSystems: boolean;
  /** In the order in which they run. */
  systems: readonly System[];
}

/** What the server and the browser both have. */
export const BUILT_IN: Required<Plugin> = { ...builtInRegistry, systems: builtInSystems };

export function createEngine(plugins: readonly Plugin[] = [], builtIn = BUILT_IN): Engine {
  const all: Plugin[] = [builtIn, ...plugins];
  const systems = all.flatMap((plugin) => plugin.systems ?? []);
  // A component that a system lists need not be listed again.
  const components = [...new Set([...all, ...systems].flatMap((holder) => holder.components ?? []))];
  const actions = [...new Set(all.flatMap((plugin) => plugin.actions ?? []))];
  refuseTwins(
    "component",
    components.map(({ type }) => type),
  );
  refuseTwins(
    "action",
    actions.map(({ action }) => action),
  );
  return {
    components,
    actions,
    systems: systems.toSorted((a, b) => phaseOf(a) - phaseOf(b)),
    pluginComponents: components.filter((type) => !builtIn.components.includes(type)),
    hasPluginSystems: systems.length > builtIn.systems.length,
  };
}

function phaseOf({ name, phase = "behaviour" }: System): number {
  if (PHASES.includes(phase)) return PHASES.indexOf(phase);
  throw new Error(`the system "${name}" has the phase "${phase}", which is not one of ${PHASES.join(", ")}`);
}

function refuseTwins(what: string, names: string[]): void {
  const twin = names.find((name, i) => names.findIndex((other) => other.toLowerCase() === name.toLowerCase()) < i);
  if (twin) throw new Error(`the ${what} "${twin}" is defined twice; give the plugin's another name`);
}
