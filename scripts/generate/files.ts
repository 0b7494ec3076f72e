import { jsonSchemas } from "./json-schemas.ts";
import { referencePage } from "./reference.ts";

/** The text of each generated file, by its path in the package. */
export function generatedFiles(): Record<string, string> {
  const schemas = Object.entries(jsonSchemas()).map(([name, schema]) => [
    `schemas/${name}.schema.json`,
    `${JSON.stringify(schema, null, 2)}\n`,
  ]);
  return { ...Object.fromEntries(schemas), "docs/reference.md": referencePage() };
}
