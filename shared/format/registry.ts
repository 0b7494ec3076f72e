import type { ActionType } from "../actions/define.ts";
import { builtInActions } from "../actions/index.ts";
import type { ComponentType } from "../components/define.ts";
import { builtInComponents } from "../components/index.ts";

/** The components and actions that game files may name: the built-in ones, and those of any plugins. */
export interface Registry {
  components: readonly ComponentType[];
  actions: readonly ActionType[];
}

export const builtInRegistry: Registry = { components: builtInComponents, actions: builtInActions };
