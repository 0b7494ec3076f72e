import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { filesOnDisk, filesUnder } from "../../content/files/game-files.ts";
import { PACKAGE_ROOT } from "../../process/package-root.ts";
import type { NewFiles } from "./new-folder.ts";

/** The name of a folder of `templates/`. Each is a whole game. */
export type Template = string;

const folderOf = (template: Template): string => join(PACKAGE_ROOT, "templates", template);

/** The simplest, which come first. */
const STARTERS = ["platformer", "topdown"];

export function listTemplates(): Template[] {
  const folders = readdirSync(folderOf(""), { withFileTypes: true }).filter((entry) => entry.isDirectory());
  return [...new Set([...STARTERS, ...folders.map(({ name }) => name).sort()])];
}

export const describeTemplate = (template: Template): string =>
  JSON.parse(readTemplateFile(template, "meta.json")).description;

export const readTemplateFile = (template: Template, path: string): string =>
  readFileSync(join(folderOf(template), path), "utf8");

/** A template as a new game with the given title. */
export function gameFromTemplate(template: Template, title: string, today: Date): NewFiles {
  const source = filesOnDisk(folderOf(template));
  const paths = source.list("").flatMap((name) => (name.endsWith("/") ? filesUnder(source, name.slice(0, -1)) : name));
  const files: NewFiles = new Map(paths.map((path) => [path, readTemplateFile(template, path)]));
  const { $schema: _link, ...meta } = JSON.parse(readTemplateFile(template, "meta.json"));
  const dateCreated = new Date(today.getTime() - today.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
  return files.set("meta.json", { ...meta, title, dateCreated });
}

/** `my-first_game` is titled "My First Game". */
export const titleOf = (name: string): string =>
  name
    .replace(/[\s_-]+/g, " ")
    .trim()
    .replace(/(?<=^| )\p{Ll}/gu, (letter) => letter.toUpperCase()) || name;
