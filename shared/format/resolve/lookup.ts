import type { z } from "zod";
import type { ActionType } from "../../actions/define.ts";
import type { ComponentType } from "../../components/define.ts";
import { objectChanges } from "../preset.ts";
import type { Registry } from "../registry.ts";
import type { Reader } from "./reader.ts";
import type { SourcePath } from "./source-path.ts";
import { advice, fold, nearest, quote, spelt } from "./spelling.ts";
import { actionMeant } from "./suggestions.ts";

const PLUGIN_HINT = " If a plugin defines it, load that with --plugin.";

export const stem = (type: string): string => fold(type).replace(/(?<=.)component$/, "");

/** `Player` stands for `PlayerComponent`. */
export function componentNamed(reader: Reader, name: string, place: SourcePath): ComponentType | undefined {
  const { components } = reader.registry;
  const found =
    components.find(({ type }) => type === name) ?? components.find(({ type }) => stem(type) === stem(name));
  if (found) return found;
  const types = components.map(({ type }) => type);
  // Stems are compared first, or the ending that all types share would make any two look alike.
  const near = nearest(fold(name).replace(/(?<=.)co[mnpoet]{5,8}s?$/, ""), types.map(stem));
  const suggestion = types.find((type) => stem(type) === near);
  return reader.error(
    place,
    `no component ${quote(name)}.${suggestion ? advice(name, types, suggestion) : PLUGIN_HINT}`,
  );
}

export function actionNamed(reader: Reader, name: string, place: SourcePath): ActionType | undefined {
  const { actions } = reader.registry;
  const names = actions.map(({ action }) => action);
  const found = spelt(name, names);
  if (found !== undefined) return actions[names.indexOf(found)];
  return reader.error(
    place,
    `no action ${quote(name)}.${advice(name, names, actionMeant(name, names)) || PLUGIN_HINT}`,
  );
}

/** What a `modify` may set: the fields of the component that it names, or with none the object's own. */
export const modifiedSchema = ({ components }: Registry, component: unknown): z.ZodObject | undefined =>
  component === undefined ? objectChanges : components.find(({ type }) => type === component)?.schema;
