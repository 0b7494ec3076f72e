import type { z } from "zod";
import { type Role, roles } from "../../schema/fields.ts";
import { either, quote } from "./spelling.ts";

export type Schema = z.core.$ZodType;
export type Shape = Readonly<Record<string, Schema>>;

/** By the definition rather than `instanceof`, since a plugin may bring its own copy of zod. */
export const definitionOf = (schema: Schema) => (schema as z.core.$ZodTypes)._zod.def;

/** The schema inside any defaults and other wrappers. */
export function unwrap(schema: Schema): Schema {
  const definition = definitionOf(schema);
  if ("innerType" in definition) return unwrap(definition.innerType);
  if (definition.type === "pipe") return unwrap(definition.in);
  return definition.type === "lazy" ? unwrap(definition.getter()) : schema;
}

export const roleOf = (schema: Schema): Role | undefined => roles.get(schema)?.role;

/** The members of a union, or else the schema alone. */
export function optionsOf(schema: Schema): Schema[] {
  const inner = unwrap(schema);
  const definition = definitionOf(inner);
  return definition.type === "union" ? definition.options.flatMap(optionsOf) : [inner];
}

/** The values that an enum or a literal allows. */
export function choicesOf(schema: Schema): unknown[] {
  const { type } = definitionOf(schema);
  return type === "enum" || type === "literal" ? [...(schema._zod.values ?? [])] : [];
}

const TYPE_NAMES: Record<string, string[]> = {
  string: ["text"],
  number: ["a number"],
  boolean: ["true", "false"],
  array: ["a list"],
  tuple: ["a list"],
};

/** What a schema takes, in words. */
export function expectation(schema: Schema): string {
  const names = optionsOf(schema).flatMap((option) => {
    const choices = choicesOf(option);
    return choices.length > 0 ? choices.map(quote) : (TYPE_NAMES[definitionOf(option).type] ?? ["an object"]);
  });
  return either([...new Set(names)]);
}
