import { existsSync, mkdirSync, readdirSync, realpathSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, isAbsolute, join, posix, relative, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { isStray } from "../../content/files/game-files.ts";
import { PACKAGE_ROOT } from "../../process/package-root.ts";

/** A game to be written, by paths from its folder. A value that is neither text nor bytes is written as JSON. */
export type NewFiles = Map<string, string | Uint8Array | object>;

/** What an import makes, and its notes for the author. */
export interface Conversion {
  files: NewFiles;
  /** Choices that the source left open. */
  guesses: string[];
  /** What could not be carried over. */
  warnings: string[];
}

const LINE_WIDTH = 110;
const SCHEMAS: Record<string, string> = {
  "meta.json": "meta",
  "config.json": "config",
  "keys.json": "keys",
  objects: "objects",
  levels: "level",
  locales: "locale",
  playtests: "playtest",
};

/** JSON as a person would lay it out: what fits on a line stays on one. */
function layOut(value: unknown, indent = ""): string {
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const inner = `${indent}  `;
  const items = Array.isArray(value)
    ? value.map((item) => layOut(item, inner))
    : Object.entries(value)
        .filter(([, field]) => field !== undefined)
        .map(([key, field]) => `${JSON.stringify(key)}: ${layOut(field, inner)}`);
  const [open, close] = Array.isArray(value) ? "[]" : "{}";
  const pad = Array.isArray(value) || items.length === 0 ? "" : " ";
  const line = `${open}${pad}${items.join(", ")}${pad}${close}`;
  if (indent && inner.length + line.length <= LINE_WIDTH && !line.includes("\n")) return line;
  return `${open}\n${items.map((item) => inner + item).join(",\n")}\n${indent}${close}`;
}

/** The link from a new file to the JSON Schema that this package ships for its kind. */
export function schemaLink(folder: string, path: string): string | undefined {
  const kind = SCHEMAS[path.split("/")[0]];
  if (!kind) return undefined;
  const schema = join(PACKAGE_ROOT, "schemas", `${kind}.schema.json`);
  const link = relative(dirname(join(folder, path)), schema);
  // From one Windows drive to another there is no relative path.
  return isAbsolute(link) ? pathToFileURL(schema).href : link.replaceAll(sep, "/");
}

/** What to write for a file: JSON is laid out, and linked to its schema. */
export function contentOf(folder: string, path: string, content: string | Uint8Array | object): string | Uint8Array {
  if (content instanceof Uint8Array) return content;
  const $schema = schemaLink(folder, path);
  if (typeof content !== "string") return `${layOut({ $schema, ...content })}\n`;
  return content.replace(/(?<="\$schema": )"[^"]*"/, (link) => ($schema ? JSON.stringify($schema) : link));
}

/** Throws unless a game can be written there with nothing overwritten. */
export function requireNewFolder(folder: string): void {
  if (!existsSync(folder)) return;
  if (!statSync(folder).isDirectory()) throw new Error(`"${folder}" already exists, and is a file. Name a new folder.`);
  if (readdirSync(folder).every(isStray)) return;
  throw new Error(`"${folder}" already exists and is not empty, so nothing was written. Name a new folder.`);
}

/** Writes all of the files, or none. */
export function writeNewFolder(folder: string, files: NewFiles): void {
  requireNewFolder(folder);
  const made = [mkdirSync(folder, { recursive: true })];
  try {
    const root = realpathSync(folder);
    for (const [path, content] of files) {
      made.push(mkdirSync(join(root, posix.dirname(path)), { recursive: true }));
      writeFileSync(join(root, path), contentOf(root, path, content), { flag: "wx" });
      made.push(join(root, path));
    }
  } catch (error) {
    for (const path of made) if (path) rmSync(path, { recursive: true, force: true });
    throw error;
  }
}

/** A path like the one wanted that no file has yet, in any letter case, and that every system can store. */
export function freePath(files: NewFiles, wanted: string): string {
  const steps = wanted
    .normalize()
    .split("/")
    .filter((step) => step !== "" && step !== ".." && step !== ".");
  const safe = steps.map((step) => step.replace(/[<>:"\\|?*\p{Cc}]|^[.#~]/gu, "_")).join("/");
  const { dir, name, ext } = posix.parse(safe);
  const taken = new Set([...files.keys()].map((path) => path.toLowerCase()));
  let path = safe;
  for (let copy = 2; taken.has(path.toLowerCase()); copy++) path = posix.join(dir, `${name}-${copy}${ext}`);
  return path;
}
