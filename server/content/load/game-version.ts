import { createHash } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import { config } from "../../../shared/format/config.ts";
import type { Game } from "../../../shared/format/game.ts";
import { levelSettings } from "../../../shared/format/level.ts";
import { meta } from "../../../shared/format/meta.ts";
import { preset } from "../../../shared/format/preset.ts";
import type { Registry } from "../../../shared/format/registry.ts";
import { definitionOf, optionsOf, roleOf, type Schema, unwrap } from "../../../shared/format/resolve/schema-types.ts";
import { isAdded } from "../../../shared/schema/added.ts";
import type { Action, ComponentDef } from "../../../shared/schema/fields.ts";
import { readLimited } from "../files/game-files.ts";

const presets = z.array(preset);
const resolvedGame = z.object({ meta, config, presets, levels: z.array(levelSettings.extend({ variants: presets })) });

/** A hash of the resolved game and its assets. Records are kept under it, so no release may change it. */
export function gameVersion(game: Game, assets: Map<string, string>, registry: Registry): string {
  const hash = createHash("sha256").update(JSON.stringify(withoutAddedDefaults(resolvedGame, game, registry)));
  for (const [name, file] of [...assets].sort()) {
    try {
      hash.update(name).update(readLimited(file));
    } catch {
      // An asset that is too large to read here, or unreadable, counts by its name alone.
    }
  }
  return hash.digest("hex").slice(0, 16);
}

/** A value as it was resolved before its schema had any of the `added` fields that it leaves alone. */
function withoutAddedDefaults(wrapped: Schema, value: unknown, registry: Registry): unknown {
  if (typeof value !== "object" || value === null) return value;
  const definition = definitionOf(unwrap(schemaOf(wrapped, value, registry)));
  if (Array.isArray(value)) {
    return definition.type === "array" && typeof value[0] !== "number"
      ? value.map((item) => withoutAddedDefaults(definition.element, item, registry))
      : value;
  }
  const entries = Object.entries(value).flatMap(([key, item]) => {
    if (definition.type === "record") return [[key, withoutAddedDefaults(definition.valueType, item, registry)]];
    if (definition.type !== "object" || !Object.hasOwn(definition.shape, key)) return [[key, item]];
    const field = definition.shape[key];
    if (isAdded(field) && isDeepStrictEqual(item, z.parse(field, undefined))) return [];
    return [[key, withoutAddedDefaults(field, item, registry)]];
  });
  return Object.fromEntries(entries);
}

/** The member of a union, the component or the action that a value is. */
function schemaOf(wrapped: Schema, value: object, { components, actions }: Registry): Schema {
  const options = optionsOf(wrapped);
  const schema =
    options.length > 1 ? (options.find((option) => z.safeParse(option, value).success) ?? wrapped) : options[0];
  const role = roleOf(schema);
  if (role === "component")
    return components.find(({ type }) => type === (value as ComponentDef).type)?.schema ?? schema;
  if (role === "action") return actions.find(({ action }) => action === (value as Action).action)?.schema ?? schema;
  return schema;
}
