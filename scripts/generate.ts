// Writes the JSON Schemas and the reference page from the definitions of the format.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { PACKAGE_ROOT } from "../server/process/package-root.ts";
import { generatedFiles } from "./generate/files.ts";

for (const [path, text] of Object.entries(generatedFiles())) {
  mkdirSync(dirname(join(PACKAGE_ROOT, path)), { recursive: true });
  writeFileSync(join(PACKAGE_ROOT, path), text);
  console.log(`Wrote ${path}`);
}
