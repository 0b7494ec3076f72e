// Any number that an action takes may be an expression. Its text stays in the number's place in the resolved game,
// and only the schema tells that it is one.

import { z } from "zod";
import type { Action } from "../../schema/fields.ts";
import type { Registry } from "../registry.ts";
import { modifiedSchema } from "./lookup.ts";
import { definitionOf, roleOf, type Schema } from "./schema-types.ts";
import type { Fields } from "./source-path.ts";

/** How far a result stays from a bound that is itself not allowed, as 0 is not for a width. */
const MARGIN = 0.001;

export interface NumberRange {
  min: number;
  max: number;
  isWhole: boolean;
}

export interface ExpressionField extends NumberRange {
  path: string[];
  text: string;
}

/** The expressions that stand for numbers in a value. Those of the actions and conditions within it are their own. */
export function expressionFields(schema: Schema, value: unknown, path: string[] = []): ExpressionField[] {
  const definition = definitionOf(schema);
  if (value === undefined || value === null || typeof value === "number" || roleOf(schema)) return [];
  if ("innerType" in definition) return expressionFields(definition.innerType, value, path);
  const within = (schemaOf: (key: string) => Schema | undefined): ExpressionField[] =>
    Object.entries(typeof value === "object" ? value : {}).flatMap(([key, item]) => {
      const field = schemaOf(key);
      return field ? expressionFields(field, item, [...path, key]) : [];
    });
  switch (definition.type) {
    case "number": {
      const range = rangeOf(schema);
      return range && typeof value === "string" ? [{ ...range, path, text: value }] : [];
    }
    case "object":
      return within((key) => (Object.hasOwn(definition.shape, key) ? definition.shape[key] : undefined));
    case "array":
      return within(() => definition.element);
    case "record":
      return within(() => definition.valueType);
    case "lazy":
      return expressionFields(definition.getter(), value, path);
    case "union":
      if (definition.options.some((option) => z.safeParse(option, value).success)) return [];
      return (
        definition.options.map((option) => expressionFields(option, value, path)).find(({ length }) => length) ?? []
      );
    default:
      return [];
  }
}

/** There is none for a number with a check, such as a plugin's own, that no range can stand for. */
export function rangeOf(schema: Schema): NumberRange | undefined {
  const range = { min: Number.MIN_SAFE_INTEGER, max: Number.MAX_SAFE_INTEGER, isWhole: false };
  const own = definitionOf(schema);
  const checks = [...("check" in own ? [own] : []), ...(own.checks ?? []).map((check) => check._zod.def)];
  for (const check of checks as z.core.$ZodChecks["_zod"]["def"][]) {
    const margin = "inclusive" in check && !check.inclusive ? MARGIN : 0;
    if (check.check === "greater_than") range.min = Math.max(range.min, Number(check.value) + margin);
    else if (check.check === "less_than") range.max = Math.min(range.max, Number(check.value) - margin);
    else if (check.check === "number_format" && check.format === "safeint") range.isWhole = true;
    else return undefined;
  }
  return range.isWhole ? { ...range, min: Math.ceil(range.min), max: Math.floor(range.max) } : range;
}

/** The object that holds the value at a path. */
export const holderOf = (root: unknown, path: readonly string[]): Fields =>
  path.slice(0, -1).reduce((holder, key) => holder[key] as Fields, root as Fields);

/** A copy of a value with another at a path. All that is not on the path is shared. */
export function withValueAt(root: unknown, [key, ...rest]: readonly string[], value: unknown): unknown {
  if (key === undefined) return value;
  const copy = Array.isArray(root) ? [...root] : { ...(root as Fields) };
  return Object.assign(copy, { [key]: withValueAt((root as Fields)[key], rest, value) });
}

/** A value with numbers that its schema takes in place of its expressions. */
export const withStandIns = (value: unknown, fields: readonly ExpressionField[]): unknown =>
  fields.reduce((whole, { path, min, max }) => withValueAt(whole, path, Math.min(max, Math.max(min, 1))), value);

/** An action's own expressions. What a `modify` sets has the schema of what it changes. */
export function expressionsOfAction(registry: Registry, action: Action): ExpressionField[] {
  const type = registry.actions.find((known) => known.action === action.action);
  const changed = action.action === "modify" && modifiedSchema(registry, action.component);
  return [
    ...(type ? expressionFields(type.schema, action) : []),
    ...(changed ? expressionFields(changed, action.set, ["set"]) : []),
  ];
}
