import type { z } from "zod";
import { builtInRegistry } from "../../../shared/format/registry.ts";
import { read } from "../../../shared/format/resolve/normalise.ts";
import { Reader } from "../../../shared/format/resolve/reader.ts";
import { type Diagnostic, fileDiagnostic, isError } from "../files/diagnostic.ts";
import { readLimited, whyUnreadable } from "../files/game-files.ts";
import { JsonFile } from "../files/json-file.ts";

/** Reads a lone file, such as a script of inputs, with the spellings and the diagnostics of a game's files. */
export function readJsonFile<Schema extends z.ZodType>(
  path: string,
  schema: Schema,
): { problems: Diagnostic[]; value?: z.output<Schema> } {
  let file: JsonFile;
  try {
    file = new JsonFile(path, readLimited(path));
  } catch (error) {
    return { problems: [fileDiagnostic("error", path, whyUnreadable(error))] };
  }
  const typed = file.parse();
  const reader = new Reader(builtInRegistry);
  const value = typed === undefined ? undefined : read(reader, schema, typed, { file: path });
  const problems = [...file.problems, ...reader.diagnostics.map((diagnostic) => file.locate(diagnostic))];
  return problems.some(isError) ? { problems } : { problems, value };
}
