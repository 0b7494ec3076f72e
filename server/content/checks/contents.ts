import type { Game } from "../../../shared/format/game.ts";
import type { Preset } from "../../../shared/format/preset.ts";
import { builtInRegistry } from "../../../shared/format/registry.ts";
import { isFields } from "../../../shared/format/resolve/source-path.ts";
import { nodesOf } from "../../../shared/level/nodes.ts";
import type { Action, ComponentDef } from "../../../shared/schema/fields.ts";

export const presetsOf = (game: Game): Preset[] => [
  ...game.presets,
  ...game.levels.flatMap(({ variants }) => variants),
];

export const componentIn = ({ components }: Preset, type: string): ComponentDef | undefined =>
  components.find((component) => component.type === type);

/** Whether some `modify` action sets a field. */
export const isModified = (actions: Action[], field: string): boolean =>
  actions.some(({ action, set }) => action === "modify" && isFields(set) && field in set);

/** Every action in a value, however deep in rules, components and other actions. */
export const actionsIn = (value: unknown): Action[] =>
  nodesOf(value).filter((node): node is Action => typeof node.action === "string");

const BUILT_IN = new Set([
  ...builtInRegistry.components.map(({ type }) => type),
  ...builtInRegistry.actions.map(({ action }) => action),
]);

/** A plugin's code may end a level, send a signal or set a counter, and no check can see that. */
export function usesPlugin(presets: Preset[], actions: Action[]): boolean {
  return (
    actions.some(({ action }) => !BUILT_IN.has(action)) ||
    presets.some(({ components }) => components.some(({ type }) => !BUILT_IN.has(type)))
  );
}
