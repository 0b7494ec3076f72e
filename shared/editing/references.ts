// Where a game's presets and levels are used, and which names are used with nothing to answer to them.
import type { Level } from "../format/level.ts";
import { findLevel } from "../format/resolve/levels.ts";
import { type Documents, isObject, kindOf, objectIn, objectsIn, stemOf } from "./documents.ts";
import type { GameFields } from "./fields.ts";
import { asName, type Mention, mentionsIn } from "./mentions.ts";

export interface LevelName {
  id: string;
  name: string;
}

/** The levels that the documents hold, and then the Tiled and LDtk ones. */
export function levelNames(documents: Documents, maps: readonly LevelName[] = []): LevelName[] {
  const files = Object.keys(documents).filter((file) => kindOf(file) === "levels");
  const own = files.map((file) => ({ id: stemOf(file), name: asName(objectIn(documents[file]).name ?? stemOf(file)) }));
  return [...own, ...maps];
}

/** The id of the level that a name leads to, by the loader's rule. */
export const levelMeant = (levels: readonly LevelName[], name: string): string | undefined =>
  findLevel(levels as Level[], name)?.id;

export function presetNames(documents: Documents): string[] {
  return Object.entries(documents)
    .flatMap(([file, value]) => (kindOf(file) !== "objects" ? [] : isObject(value) ? [value] : objectsIn(value)))
    .flatMap(({ name }) => (name === undefined ? [] : asName(name)));
}

/** With the role `preset` where only a preset will do, and `tag` where a rule takes a name or a tag. */
export function usesOfPreset(documents: Documents, fields: GameFields, preset: string): Mention[] {
  return mentionsIn(documents, fields).filter(
    ({ role, name }) => name === preset && (role === "preset" || role === "tag"),
  );
}

/** By its id or its name, in any spelling. `meta.json` and playtests count. */
export function usesOfLevel(
  documents: Documents,
  fields: GameFields,
  levels: readonly LevelName[],
  id: string,
): Mention[] {
  return mentionsIn(documents, fields).filter(({ role, name }) => role === "level" && levelMeant(levels, name) === id);
}

/**
 * The mentions of a `preset`, `level` or `tag` that the documents do not define. A map, or a file that cannot be
 * parsed, may define more, so compare the result before a change with that after it.
 */
export function undefinedNames(documents: Documents, fields: GameFields, maps: readonly LevelName[] = []): Mention[] {
  const mentions = mentionsIn(documents, fields);
  const [presets, levels] = [new Set(presetNames(documents)), levelNames(documents, maps)];
  const tags = new Set(mentions.flatMap(({ role, name }) => (role === "isA" ? name : [])));
  return mentions.filter(({ role, name }) => {
    if (role === "level") return levelMeant(levels, name) === undefined;
    return !presets.has(name) && (role === "preset" || (role === "tag" && !tags.has(name)));
  });
}
