import { COLOR_NAMES } from "../../shared/format/color-names.ts";
import { config } from "../../shared/format/config.ts";
import { componentFields, levelDraft, presetDraft, shorthands } from "../../shared/format/drafts.ts";
import { KEY_CODES, SHORT_KEY_NAMES } from "../../shared/format/key-names.ts";
import { meta } from "../../shared/format/meta.ts";
import { playtest, script } from "../../shared/format/playtest.ts";
import { builtInRegistry } from "../../shared/format/registry.ts";
import { definitionOf, roleOf, type Schema, type Shape, unwrap } from "../../shared/format/resolve/schema-types.ts";
import { DEFAULT_KEYS } from "../../shared/input/buttons.ts";
import { color } from "../../shared/schema/fields.ts";
import { defaultOf, descriptionOf, isRequired, nameOf, scalarSchema } from "./shapes.ts";

type Json = Record<string, unknown>;
/** The named parts that one file's schema refers to. */
type Definitions = Record<string, Json>;

const LINK = { $schema: { type: "string", description: "The JSON Schema that an editor checks this file against." } };

/** One self-contained schema for each kind of file, by its name. */
export function jsonSchemas(): Record<string, Json> {
  return {
    meta: file("meta.json: what the library shows of a game", (known) => linked(convert(known, meta))),
    config: file("config.json: a game's settings", (known) => linked(convert(known, config))),
    keys: file("keys.json: keys and their actions", keys),
    objects: file("objects/*.json: one preset, or a list", (known) =>
      oneOrList(define(known, "preset", () => linked(convert(known, presetDraft)))),
    ),
    level: file("levels/*.json: one level", (known) => linked(convert(known, levelDraft))),
    locale: file("locales/*.json: a game's texts in one language, each by the text as typed", () => ({
      type: "object",
      additionalProperties: { type: "string" },
    })),
    playtest: file("playtests/*.json: a scripted run and its outcome", (known) => linked(convert(known, playtest))),
    inputs: file("The inputs of romp simulate", (known) => convert(known, script)),
  };
}

function file(title: string, build: (known: Definitions) => Json): Json {
  const definitions: Definitions = {};
  return { $schema: "http://json-schema.org/draft-07/schema#", title, ...build(definitions), definitions };
}

const linked = (json: Json): Json => ({ ...json, properties: { ...LINK, ...(json.properties as Json) } });

const oneOrList = (item: Json): Json => ({ anyOf: [{ type: "array", items: item }, item] });

function define(known: Definitions, name: string, build: () => Json): Json {
  const key = name.replaceAll(" ", "-");
  if (!known[key]) {
    // Claimed first, since actions hold actions.
    known[key] = {};
    known[key] = build();
  }
  return { $ref: `#/definitions/${key}` };
}

function convert(known: Definitions, wrapped: Schema): Json {
  const schema = unwrap(wrapped);
  const name = nameOf(schema);
  if (definitionOf(schema) === definitionOf(color))
    return define(known, "color", () => ({ anyOf: [scalarSchema(schema), { enum: [...COLOR_NAMES.keys()] }] }));
  switch (roleOf(schema)) {
    case "action":
      return define(known, "action", () => actions(known));
    case "component":
      return define(known, "component", () => components(known));
    case "componentType":
      return { enum: builtInRegistry.components.flatMap(({ type }) => spellings(type)) };
    case "label":
      return { anyOf: [{ type: "string" }, { type: "number" }] };
    default:
      return name ? define(known, name, () => convertByKind(known, schema)) : convertByKind(known, schema);
  }
}

function convertByKind(known: Definitions, schema: Schema): Json {
  const definition = definitionOf(schema);
  switch (definition.type) {
    case "array":
      return oneOrList(convert(known, definition.element));
    case "record":
      return { type: "object", additionalProperties: convert(known, definition.valueType) };
    case "union":
      return { anyOf: definition.options.map((option) => convert(known, option)) };
    case "object": {
      const open = definition.catchall !== undefined && definitionOf(definition.catchall).type !== "never";
      const json = { ...fields(known, definition.shape), additionalProperties: open };
      const bare = shorthands.get(schema)?.field;
      return bare ? { anyOf: [json, convert(known, definition.shape[bare])] } : json;
    }
    default:
      return scalarSchema(schema);
  }
}

function fields(known: Definitions, shape: Shape): Json {
  const properties = Object.entries(shape).map(([key, field]) => {
    const json = convert(known, field);
    // Draft 7 ignores what stands beside a `$ref`.
    return [
      key,
      { description: descriptionOf(field), default: defaultOf(field), ...(json.$ref ? { allOf: [json] } : json) },
    ];
  });
  const required = Object.keys(shape).filter((key) => isRequired(shape[key]));
  const json = { type: "object", properties: Object.fromEntries(properties), additionalProperties: false };
  if (required.length === 0) return json;
  // What can be removed can also be inherited: a component by its type, and a rule by its id.
  if ("remove" in shape) return "type" in shape ? json : { ...json, anyOf: [{ required }, { required: ["id"] }] };
  return { ...json, required };
}

const spellings = (type: string): string[] => [type, type.replace(/Component$/, "")];

function components(known: Definitions): Json {
  const kinds = builtInRegistry.components.map(({ type, description, schema }) => ({
    names: spellings(type),
    description,
    json: fields(known, { ...componentFields, ...schema.shape }),
  }));
  return named("type", kinds);
}

function actions(known: Definitions): Json {
  const kinds = builtInRegistry.actions.map(({ action, description, schema }) => ({
    names: [action],
    description,
    json: withExpressions(fields(known, schema.shape), known),
  }));
  return named("action", kinds);
}

/** In an action, text may stand for any number. A named part that this changes gets a second definition. */
function withExpressions(json: Json, known: Definitions): Json {
  if (json.type === "number" || json.type === "integer") {
    const { description, default: usual, ...number } = json;
    return { description, default: usual, anyOf: [number, { type: "string", minLength: 1 }] };
  }
  const name = ["vector", "target"].find((name) => json.$ref === `#/definitions/${name}`);
  if (name) return define(known, `${name} in an action`, () => withExpressions(known[name], known));
  const change = (part: unknown): unknown =>
    Array.isArray(part)
      ? part.map(change)
      : typeof part === "object" && part !== null
        ? withExpressions(part as Json, known)
        : part;
  return Object.fromEntries(Object.entries(json).map(([key, part]) => [key, change(part)]));
}

/** A bare name, or an object whose `key` decides what its other fields are. */
function named(key: string, kinds: { names: string[]; description: string; json: Json }[]): Json {
  const name = { anyOf: kinds.map(({ names, description }) => ({ enum: names, description })) };
  const cases = kinds.map(({ names, description, json }) => ({
    if: { properties: { [key]: { enum: names } }, required: [key] },
    // biome-ignore lint/suspicious/noThenProperty: it is JSON Schema's keyword.
    then: { ...json, properties: { ...(json.properties as Json), [key]: { description } } },
  }));
  return { anyOf: [{ type: "object", properties: { [key]: name }, required: [key], allOf: cases }, name] };
}

/** The usual names are listed so that editors offer them. Others pass, since letter case is free. */
function keys(known: Definitions): Json {
  const action = define(known, "action", () => ({
    description: "An input action: a built-in one, or one of the game's own. It loses its default keys.",
    anyOf: [{ enum: Object.keys(DEFAULT_KEYS) }, { type: "string", minLength: 1 }],
  }));
  const names = [...SHORT_KEY_NAMES.keys(), ...KEY_CODES];
  return linked({
    type: "object",
    properties: Object.fromEntries(names.map((name) => [name, action])),
    additionalProperties: action,
  });
}
