// What an author is told before a preset or a level is deleted.
import {
  childOf,
  type Documents,
  isObject,
  type Json,
  kindOf,
  objectIn,
  type Path,
  stemOf,
  valueAt,
} from "../../../shared/editing/documents.ts";
import type { GameFields } from "../../../shared/editing/fields.ts";
import { usesOfLevel, usesOfPreset } from "../../../shared/editing/references.ts";
import { Grid } from "../../../shared/editing/tiles.ts";
import { isTextKey, t } from "../../locales/translate.ts";
import { inWords } from "../forms/form.ts";
import { arranged, type LevelEntry } from "../model/levels.ts";
import { isPlacement } from "../model/preset-removal.ts";

export function presetDeletion(documents: Documents, fields: GameFields, name: string, own: Path) {
  const uses = usesOfPreset(documents, fields, name).map(({ path }) => path);
  const placed = uses.filter(isPlacement);
  const going = new Set([own, ...placed.map((path) => path.slice(0, -1))].map((path) => path.join("\n")));
  const staying = uses.filter((path) => !path.some((_, i) => going.has(path.slice(0, i + 1).join("\n"))));
  const placedLines = placed.map((path): Line => {
    const text = `${ownerOf(documents, path)}: ${inWords(path[1])}`;
    if (path[1] === "objects") return [text, 1];
    const { rows } = new Grid(objectIn(valueAt(documents, path.slice(0, 3))));
    return [text, rows.reduce((sum, row) => sum + Array.from(row).filter((symbol) => symbol === path[4]).length, 0)];
  });
  return { deletedToo: tally(placedLines), leftBehind: describe(documents, staying) };
}

export function levelDeletion(documents: Documents, fields: GameFields, levels: LevelEntry[], level: LevelEntry) {
  const others = levels.flatMap(({ id }) => (id === level.id ? [] : id));
  const after = arranged(documents, levels, others);
  return {
    deletedToo: Object.keys(documents).filter((file) => file !== level.file && after[file] === undefined),
    leftBehind: describe(
      after,
      usesOfLevel(after, fields, levels, level.id).map(({ path }) => path),
    ),
  };
}

type Line = [text: string, count: number];

function tally(lines: Line[]): string[] {
  const counts = new Map<string, number>();
  for (const [text, count] of lines) if (count > 0) counts.set(text, (counts.get(text) ?? 0) + count);
  return [...counts].map(([text, count]) => (count > 1 ? `${text} × ${count}` : text));
}

const describe = (documents: Documents, paths: Path[]): string[] =>
  tally(paths.map((path) => [`${ownerOf(documents, path)}: ${trailTo(documents, path).join(" › ")}`, 1]));

function ownerOf(documents: Documents, [file, key]: Path): string {
  const value = documents[file];
  const { name = stemOf(file) } = objectIn(Array.isArray(value) ? childOf(value, key) : value);
  if (kindOf(file) === "objects") return `${t("editor.preset")} “${name}”`;
  return kindOf(file) === "levels" ? `${t("editor.level")} “${name}”` : file;
}

/** The forms give these no heading of their own. */
const UNSPOKEN = new Set(["actions", "components", "objects"]);

/** The headings that lead to a field in the forms, such as "It touches something", "Spawn" and "Name". */
function trailTo(documents: Documents, [file, ...steps]: Path): string[] {
  let value = documents[file];
  return steps.flatMap((step, index) => {
    const parent = value;
    value = childOf(parent, step);
    if (Array.isArray(parent)) return index === 0 ? [] : headingOf(value);
    const key = `editor.${step}`;
    return UNSPOKEN.has(step) ? [] : /^(on[A-Z]|if$)/.test(step) && isTextKey(key) ? t(key) : inWords(step);
  });
}

function headingOf(item: Json | undefined): string[] {
  if (!isObject(item)) return [];
  const kind = item.action ?? item.type;
  return typeof kind === "string" ? [inWords(kind)] : typeof item.name === "string" ? [item.name] : [];
}
