import { z } from "zod";
import { placementDraft, presetDraft, RULE_LISTS, tileDraft, tileLayerDraft } from "../../shared/format/drafts.ts";
import { feedback, hold } from "../../shared/format/feedback.ts";
import { music, track } from "../../shared/format/music.ts";
import { scriptEntry } from "../../shared/format/playtest.ts";
import { backdrop, particles, scenery, sound, sprite } from "../../shared/format/presentation.ts";
import { definitionOf, type Schema, unwrap } from "../../shared/format/resolve/schema-types.ts";
import { condition, stat } from "../../shared/schema/conditions.ts";
import { target, vector } from "../../shared/schema/fields.ts";

/** What one item of a list is. */
export function itemOf(list: Schema): Schema {
  const definition = definitionOf(unwrap(list));
  return definition.type === "array" ? definition.element : list;
}

/** The parts of the format that have a name: a definition in the JSON Schemas, and a section of the reference. */
const SHAPES: Record<string, Schema> = {
  ...{ vector, target, condition, stat, sprite, backdrop, scenery, sound, particles },
  ...{ music, track, feedback, hold },
  ...Object.fromEntries(RULE_LISTS.map((list) => [`${list} rule`, itemOf(presetDraft.shape[list])])),
  "tile layer": tileLayerDraft,
  tile: tileDraft,
  placement: placementDraft,
  input: scriptEntry,
};

/** By the definition, which a described copy of a schema shares with it. */
export const nameOf = (schema: Schema): string | undefined =>
  Object.keys(SHAPES).find((name) => definitionOf(SHAPES[name]) === definitionOf(schema));

export const descriptionOf = (field: Schema): string | undefined => z.globalRegistry.get(field)?.description;

export function defaultOf(field: Schema): unknown {
  const definition = definitionOf(field);
  return definition.type === "default" ? definition.defaultValue : undefined;
}

export const isRequired = (field: Schema): boolean => !z.safeParse(field, undefined).success;

/** The type and limits of a number, text or choice, as JSON Schema words them. */
export function scalarSchema(schema: Schema): z.core.JSONSchema.BaseSchema {
  const { $schema: _, description: __, ...json } = z.toJSONSchema(schema, { target: "draft-7", io: "input" });
  // A whole number's natural range is no news.
  if (json.minimum === Number.MIN_SAFE_INTEGER) delete json.minimum;
  if (json.maximum === Number.MAX_SAFE_INTEGER) delete json.maximum;
  // JSON Schema has no flag for ignoring letter case.
  if (json.pattern) json.pattern = json.pattern.replaceAll("a-f", "a-fA-F");
  return json;
}
