import type { z } from "zod";
import { builtInVocabulary } from "../../../shared/format/registry.ts";
import { read } from "../../../shared/format/resolve/normalise.ts";
import { Reader } from "../../../shared/format/resolve/reader.ts";
import { fileProblem, isError, type Problem } from "../files/diagnostic.ts";
import { readLimited, whyUnreadable } from "../files/game-files.ts";
import { JsonFile } from "../files/json-file.ts";

/** Reads a lone file, such as a script of inputs, with the spellings and the diagnostics of a game's files. */
export function readJsonFile<Schema extends z.ZodType>(
  path: string,
  schema: Schema,
): { problems: Problem[]; value?: z.output<Schema> } {
  let file: JsonFile;
  try {
    file = new JsonFile(path, readLimited(path));
  } catch (error) {
    return { problems: [fileProblem("error", path, whyUnreadable(error))] };
  }
  const typed = file.parse();
  const reader = new Reader(builtInVocabulary);
  const value = typed === undefined ? undefined : read(reader, schema, typed, { file: path });
  const problems = [...file.problems, ...reader.findings.map((finding) => file.locate(finding))];
  return problems.some(isError) ? { problems } : { problems, value };
}
