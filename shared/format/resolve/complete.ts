import { z } from "zod";
import { expressionFields, withStandIns, withValueAt } from "./number-fields.ts";
import type { Reader } from "./reader.ts";
import { explain, mismatch } from "./scalars.ts";
import { definitionOf, expectation, optionsOf, type Schema, unwrap } from "./schema-types.ts";
import { type Fields, isFields, type SourcePath } from "./source-path.ts";
import { either, quote } from "./spelling.ts";

/** Fills in the defaults of a normalised value, and checks what only the whole can show, such as a missing field. */
export function complete<Type extends Schema>(
  reader: Reader,
  schema: Type,
  value: unknown,
  place: SourcePath,
): z.output<Type> | undefined {
  if (value === undefined) return undefined;
  const expressions = reader.takesExpressions ? expressionFields(schema, value) : [];
  const result = z.safeParse(schema, withStandIns(value, expressions));
  if (result.success) {
    return expressions.reduce<unknown>(
      (whole, { path, text }) => withValueAt(whole, path, text),
      result.data,
    ) as z.output<Type>;
  }
  for (const issue of result.error.issues) report(reader, issue, schema, value, place);
  return undefined;
}

function report(reader: Reader, issue: z.core.$ZodIssue, root: Schema, whole: unknown, start: SourcePath): void {
  let [value, place] = [whole, start];
  let schema: Schema | undefined = root;
  for (const key of issue.path.map(String)) {
    if (isFields(value) && reader.origins.has(value)) place = reader.placeOf(value, key);
    value = (value as Fields | undefined)?.[key];
    schema = schema && childOf(schema, key);
    place = reader.origins.get(value)?.place ?? place;
  }
  if (reader.origins.get(value)?.faulty) return;
  const objects =
    schema && isFields(value) ? optionsOf(schema).filter((option) => definitionOf(option).type === "object") : [];
  if (issue.code === "invalid_union" && objects.length === 1) complete(reader, objects[0], value, place);
  else if (value !== undefined && schema && issue.code === "invalid_union")
    reader.error(place, incomplete(schema, value));
  else if (value !== undefined) reader.error(place, explain(issue, value));
  else reader.error(place, `${quote(issue.path.at(-1))} is missing.${schema ? ` Give ${expectation(schema)}.` : ""}`);
}

/** The normaliser has matched the value with a member of the union, so all that can be wrong is a missing key. */
function incomplete(union: Schema, value: unknown): string {
  const options = optionsOf(union).map(definitionOf);
  const keys = options.flatMap((option) =>
    option.type === "object"
      ? Object.keys(option.shape).filter((key) => definitionOf(option.shape[key]).type !== "optional")
      : [],
  );
  return isFields(value) ? `expected ${expectation(union)} with ${either(keys.map(quote))}.` : mismatch(union, value);
}

function childOf(schema: Schema, key: string): Schema | undefined {
  const definition = definitionOf(unwrap(schema));
  if (definition.type === "object") return definition.shape[key];
  if (definition.type === "array") return definition.element;
  return definition.type === "record" ? definition.valueType : undefined;
}
