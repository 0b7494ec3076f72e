// The game's schemas as plain data, so that a page can build forms for a plugin whose code it does not have.
import { z } from "zod";
import { config } from "../format/config.ts";
import { levelDraft, presetDraft, shorthands } from "../format/drafts.ts";
import { meta } from "../format/meta.ts";
import { playtest } from "../format/playtest.ts";
import type { Registry } from "../format/registry.ts";
import { choicesOf, definitionOf, optionsOf, roleOf, type Schema, unwrap } from "../format/resolve/schema-types.ts";
import { spelt } from "../format/resolve/spelling.ts";
import { comparison, LIMITS, NEEDED_BY_MEASURE, stat } from "../schema/conditions.ts";
import { color, type Role } from "../schema/fields.ts";
import { type DocumentKind, isObject, type Json, type JsonObject } from "./documents.ts";

export type Field = { description?: string; default?: Json; required?: boolean } & (
  | { kind: "number"; min?: number; max?: number; isWhole: boolean }
  | { kind: "text"; role?: Role | "color" }
  | { kind: "boolean" }
  | { kind: "choice"; choices: Json[] }
  | { kind: "list"; item: Field }
  | { kind: "record"; item: Field }
  | { kind: "object"; fields: Record<string, Field>; shorthand?: string; needs?: Need[] }
  | { kind: "union"; options: Field[] }
  /** Its fields are those of the definition that it names. */
  | { kind: "component" | "action" }
  | { kind: "json" }
);
export type ObjectField = Field & { kind: "object" };

/** Optional fields of which an object must have one: always, or `when` another field has a value. */
export interface Need {
  oneOf: readonly string[];
  when?: { field: string; is: Json };
}

export interface GameFields {
  /** `objects` is one preset. */
  documents: Record<DocumentKind, ObjectField>;
  component: Record<string, ObjectField>;
  action: Record<string, ObjectField>;
}

/** The property that names a component's or an action's definition. */
export const NAMED_BY = { component: "type", action: "action" } as const;

/** To the loader a role marks a name that is looked for, so the actions that provide one give it none. */
const PROVIDED_NAMES: Record<string, Role> = { change_counter: "counter", set_counter: "counter", signal: "signal" };

const MEASURE_NEEDS = Object.entries(NEEDED_BY_MEASURE).map(([is, name]) => ({
  oneOf: [String(name)],
  when: { field: "measure", is },
}));

/** What the schemas ask for in refinements, which are code and cannot be read. */
const NEEDS = new Map<Schema, Need[]>([
  [comparison, [...MEASURE_NEEDS, { oneOf: LIMITS }]],
  [stat, [...MEASURE_NEEDS, { oneOf: ["measure", "value"] }]],
]);

/** A plugin's schema may hold itself. Below this depth a value is typed as JSON. */
const DEEPEST = 10;

export function describeGame({ components, actions }: Registry): GameFields {
  const object = (schema: Schema, description?: string) => ({ ...describe(schema, 0), description }) as ObjectField;
  return {
    documents: {
      meta: object(meta),
      config: object(config),
      objects: object(presetDraft),
      levels: object(levelDraft),
      playtests: object(playtest),
      locales: { kind: "object", fields: {} },
    },
    component: Object.fromEntries(components.map((one) => [one.type, object(one.schema, one.description)])),
    action: Object.fromEntries(
      actions.map(({ action, schema, description }) => {
        const field = object(schema, description);
        if (field.fields.name?.kind === "text") field.fields.name.role ??= PROVIDED_NAMES[action];
        return [action, field];
      }),
    ),
  };
}

function describe(wrapped: Schema, depth: number): Field {
  const absent = z.safeParse(wrapped, undefined);
  const description = (wrapped as z.ZodType).description ?? (unwrap(wrapped) as z.ZodType).description;
  return { description, default: absent.data as Json, required: !absent.success, ...shapeOf(unwrap(wrapped), depth) };
}

function shapeOf(schema: Schema, depth: number): Field {
  const [definition, role] = [definitionOf(schema), roleOf(schema)];
  const inner = (child: Schema): Field => describe(child, depth + 1);
  if (role === "component" || role === "action") return { kind: role };
  if (choicesOf(schema).length > 0) return { kind: "choice", choices: choicesOf(schema) as Json[] };
  switch (depth < DEEPEST ? definition.type : "any") {
    case "number": {
      const { minValue, maxValue, isInt } = schema as z.ZodNumber;
      const bound = (value: number | null) =>
        Math.abs(value ?? Infinity) < Number.MAX_SAFE_INTEGER ? Number(value) : undefined;
      return { kind: "number", min: bound(minValue), max: bound(maxValue), isWhole: isInt };
    }
    case "string":
      return { kind: "text", role: definition.checks?.[0] === color.def.checks?.[0] ? "color" : role };
    case "boolean":
      return { kind: "boolean" };
    case "array":
      return { kind: "list", item: inner((schema as z.ZodArray).def.element) };
    case "record":
      return { kind: "record", item: inner((schema as z.ZodRecord).def.valueType) };
    case "object": {
      const entries = Object.entries((schema as z.ZodObject).def.shape).map(([name, field]) => [name, inner(field)]);
      return {
        kind: "object",
        fields: Object.fromEntries(entries),
        shorthand: shorthands.get(schema)?.field,
        needs: NEEDS.get(schema),
      };
    }
    case "union":
      return unionOf(optionsOf(schema).map(inner));
    default:
      return { kind: "json" };
  }
}

/** A union of nothing but fixed values, such as `solid`, is one choice. */
function unionOf(options: Field[]): Field {
  const choices = options.map((option) =>
    option.kind === "boolean" ? [false, true] : option.kind === "choice" ? option.choices : undefined,
  );
  return choices.every(Boolean) ? { kind: "choice", choices: choices.flat() as Json[] } : { kind: "union", options };
}

/** The member of a union that a value is meant as. */
export function optionFor(options: Field[], value: Json | undefined): Field | undefined {
  const ofKind = (...kinds: Field["kind"][]) => options.find(({ kind }) => kinds.includes(kind));
  if (Array.isArray(value)) return ofKind("list");
  if (isObject(value)) {
    const known = (option: Field): number => (option.kind === "object" ? fitOf(option, value) : 0);
    const objects = options.filter(({ kind }) => kind === "object" || kind === "record");
    return objects.toSorted((a, b) => known(b) - known(a))[0] ?? ofKind("list");
  }
  const choice = options.find((option) => option.kind === "choice" && spelt(String(value), option.choices.map(String)));
  const own = ofKind(typeof value === "number" ? "number" : typeof value === "boolean" ? "boolean" : "text");
  return choice ?? own ?? ofKind("number", "text", "boolean") ?? ofKind("list");
}

/** How many of a value's properties an object has. As in the loader, a wrong fixed value rules it out. */
function fitOf({ fields }: ObjectField, value: JsonObject): number {
  const typed = Object.entries(value).flatMap(([key, item]) => {
    const name = spelt(key, Object.keys(fields));
    return name === undefined ? [] : { field: fields[name], item };
  });
  const isRuledOut = typed.some(
    ({ field, item }) =>
      field.kind === "choice" && field.choices.length === 1 && !spelt(String(item), field.choices.map(String)),
  );
  return isRuledOut ? -1 : typed.length;
}
