import { z } from "zod";
import { color } from "../../schema/fields.ts";
import { COLOR_NAMES } from "../color-names.ts";
import { choicesOf, definitionOf, expectation, optionsOf, type Schema } from "./schema-types.ts";
import { advice, fold, nearest, quote, spelt } from "./spelling.ts";
import { rightForm } from "./suggestions.ts";

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** A number, truth value, choice or text in the spelling that the schema describes, if it is one at all. */
export function respell(schema: Schema, value: unknown): unknown {
  if (typeof value === "object") return undefined;
  switch (definitionOf(schema).type) {
    case "number":
      return typeof value === "number" ? value : numberIn(String(value));
    case "string": {
      const text = String(value).normalize();
      if (definitionOf(schema) === definitionOf(color)) return COLOR_NAMES.get(fold(text)) ?? text;
      return text !== text.trim() && isName(schema) ? text.trim() : text;
    }
    case "boolean":
      return [true, false].find((truth) => String(truth) === String(value).trim().toLowerCase());
    default: {
      const choices = choicesOf(schema);
      if (choices.length === 0) return z.safeParse(schema, value).success ? value : undefined;
      const names = choices.map(String);
      const name = spelt(String(numberIn(String(value)) ?? value), names);
      return name === undefined ? undefined : choices[names.indexOf(name)];
    }
  }
}

/** Text that may not be empty names something, and spaces around a name mean nothing. */
export const isName = (schema: Schema): boolean =>
  definitionOf(schema).type === "string" && !z.safeParse(schema, "").success;

function numberIn(text: string): number | undefined {
  const plain = text.normalize("NFKC").trim().replace("−", "-");
  return NUMBER.test(plain) ? Number(plain) : undefined;
}

/** Why a value is not of the kind that the schema takes. */
export function mismatch(schema: Schema, value: unknown): string {
  const expected = `expected ${expectation(schema)}, not ${quote(value)}.`;
  if (typeof value !== "string") return expected + rightForm(schema, value);
  const options = optionsOf(schema);
  if (options.some((option) => definitionOf(option).type === "number") && /^\s*[+-]?[\d.]+,[\d,.]+\s*$/.test(value)) {
    return `the comma in ${quote(value)} could be a decimal comma or separate thousands. Write 1.5 or 1500, with no comma.`;
  }
  const choices = options.flatMap(choicesOf).map(String);
  return expected + (nearest(value, choices) === undefined ? rightForm(schema, value) : advice(value, choices));
}

/** One of zod's issues about a value, in the words that the other messages use. */
export function explain(issue: z.core.$ZodIssue, value: unknown): string {
  if (issue.code === "too_small" || issue.code === "too_big") {
    const small = issue.code === "too_small";
    const bound = small ? issue.minimum : issue.maximum;
    const inclusive = small ? "at least" : "at most";
    if (issue.origin === "string" || issue.origin === "array") {
      if (small && bound === 1) return "must not be empty.";
      return `must have ${inclusive} ${bound} ${issue.origin === "string" ? "characters" : "items"}.`;
    }
    return `must be ${issue.inclusive ? inclusive : small ? "above" : "below"} ${bound}, not ${quote(value)}.`;
  }
  if (issue.code === "invalid_type" && issue.expected === "int") return `expected a whole number, not ${quote(value)}.`;
  if (issue.code === "invalid_type" && typeof value === "number" && !Number.isFinite(value)) return "is too large.";
  return issue.code === "invalid_format" ? `${issue.message}, not ${quote(value)}.` : `${issue.message}.`;
}
