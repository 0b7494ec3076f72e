import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";

const TESTS = join(import.meta.dirname, "..");
const RELATIVE_IMPORT = /from "(\.[^"]+\.ts)"/g;
const STARTS_SOMETHING = /\b(startServer|spawn(Process|Romp|Server)|findProgram|child_process)\b|support\/browser/;
const CHANGES_GLOBALS = /\bvi\.(stub|mock|doMock|useFakeTimers)|@vitest-environment/;

/** A test's text with that of the test files that it imports. What it uses of support/ shows by name. */
function textOf(file: string): string {
  const text = readFileSync(file, "utf8");
  const imported = [...text.matchAll(RELATIVE_IMPORT)]
    .map(([, path]) => join(dirname(file), path))
    .filter((path) => path.startsWith(TESTS + sep) && dirname(path) !== import.meta.dirname);
  return [text, ...imported.map(textOf)].join("\n");
}

function projectOf(file: string) {
  const text = textOf(file);
  if (STARTS_SOMETHING.test(text)) return "integration";
  return CHANGES_GLOBALS.test(text) ? "unit-isolated" : "unit";
}

/** The test files of a Vitest project, from the root. A test's project follows from what it uses. */
export function testsOf(project: ReturnType<typeof projectOf>): string[] {
  return readdirSync(TESTS, { recursive: true, encoding: "utf8" })
    .map((file) => join(TESTS, file))
    .filter((file) => file.endsWith(".test.ts") && projectOf(file) === project)
    .map((file) => relative(dirname(TESTS), file).replaceAll(sep, "/"));
}
