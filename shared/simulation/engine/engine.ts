import type { ActionType } from "../../actions/define.ts";
import type { ComponentType } from "../../components/define.ts";
import type { ComponentTypes } from "../../ecs/archetype.ts";
import { builtInRegistry, type Registry } from "../../format/registry.ts";
import { stem } from "../../format/resolve/lookup.ts";
import { fold } from "../../format/resolve/spelling.ts";
import { builtInSystems } from "../systems/index.ts";
import { PHASES, type System } from "../world/system.ts";
import { RESERVED_ACTIONS, RESERVED_COMPONENTS } from "./reserved-names.ts";

export interface Plugin {
  components?: readonly ComponentType[];
  actions?: readonly ActionType[];
  systems?: readonly System[];
}

export interface Engine extends Registry, ComponentTypes {
  /** Those of the actions that come from plugins. */
  pluginActions: readonly ActionType[];
  /** The built-in actions whose names plugins have taken. No system carries them out. */
  replacedActions: readonly ActionType[];
  /** A plugin's system may keep data in `setup`, where a saved world does not reach. */
  hasPluginSystems: boolean;
  /** In the order in which they run. */
  systems: readonly System[];
}

/** What the server and the browser both have. */
export const BUILT_IN: Required<Plugin> = { ...builtInRegistry, systems: builtInSystems };

/** A plugin's component or action takes the place of a built-in one of that name, unless the name is reserved. */
export function createEngine(plugins: readonly Plugin[] = [], builtIn = BUILT_IN): Engine {
  const pluginSystems = plugins.flatMap((plugin) => plugin.systems ?? []);
  // A component that a system lists need not be listed again.
  const listed = [...plugins, ...pluginSystems].flatMap((holder) => holder.components ?? []);
  const pluginComponents = [...new Set(listed)].filter((type) => !builtIn.components.includes(type));
  const pluginActions = [...new Set(plugins.flatMap((plugin) => plugin.actions ?? []))].filter(
    (action) => !builtIn.actions.includes(action),
  );

  const keepsComponent = ({ type }: ComponentType): boolean =>
    RESERVED_COMPONENTS.includes(type) || !pluginComponents.some((own) => stem(own.type) === stem(type));
  const keepsAction = ({ action }: ActionType): boolean =>
    RESERVED_ACTIONS.includes(action) || !pluginActions.some((own) => fold(own.action) === fold(action));
  const components = [...builtIn.components.filter(keepsComponent), ...pluginComponents];
  const actions = [...builtIn.actions.filter(keepsAction), ...pluginActions];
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
    systems: [...builtIn.systems, ...pluginSystems].toSorted((a, b) => phaseOf(a) - phaseOf(b)),
    pluginComponents,
    pluginActions,
    replacedActions: builtIn.actions.filter((action) => !keepsAction(action)),
    hasPluginSystems: pluginSystems.length > 0,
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
