// A game's list of levels. Each function gives the documents as they should become.
import {
  type Documents,
  type Json,
  type JsonObject,
  kindOf,
  objectIn,
  stemOf,
  withoutKeys,
  withProperty,
} from "../../../shared/editing/documents.ts";
import type { GameReport } from "../../../shared/editing/protocol.ts";
import type { Level } from "../../../shared/format/level.ts";
import { findLevel, orderLevels } from "../../../shared/format/resolve/levels.ts";

export interface LevelEntry {
  id: string;
  name: string;
  file: string;
  isMap: boolean;
}

/** The loader's rules for order and for names read no more than an entry has. */
const asLevels = (entries: readonly LevelEntry[]) => entries as unknown as Level[];

export const fileOf = (documents: Documents, kind: "meta" | "config"): string =>
  Object.keys(documents).find((file) => kindOf(file) === kind) ?? `${kind}.json`;

const filesOf = (documents: Documents, kind: "levels" | "playtests"): string[] =>
  Object.keys(documents).filter((file) => kindOf(file) === kind);

function listedIn(documents: Documents): string[] {
  const { levels } = objectIn(documents[fileOf(documents, "meta")]);
  return Array.isArray(levels) ? levels.map(String) : [];
}

/** In the order of play. */
export function listLevels(documents: Documents, maps: GameReport["maps"]): LevelEntry[] {
  const own = filesOf(documents, "levels").map((file) => {
    const { name = stemOf(file), levelID } = objectIn(documents[file]);
    return { id: stemOf(file), name: String(name), file, isMap: false, levelID };
  });
  const others = maps.filter(({ id }) => !own.some((level) => level.id === id)).map((map) => ({ ...map, isMap: true }));
  return orderLevels(asLevels([...own, ...others]), listedIn(documents)) as unknown as LevelEntry[];
}

/** Windows keeps these for devices. */
const RESERVED_STEM = /^(con|prn|aux|nul|com\d|lpt\d)$/i;

export const isPortableStem = (stem: string): boolean =>
  /^[\p{L}\p{N}][\p{L}\p{M}\p{N} _-]{0,59}$/u.test(stem) && !RESERVED_STEM.test(stem);

/** A name for a file in a folder that every system can store, and whose stem no other there has. */
export function freeFile(
  documents: Documents,
  folder: "levels" | "objects",
  name: string,
  taken: string[] = [],
): string {
  const others = Object.keys(documents).filter((file) => kindOf(file) === folder);
  const stems = new Set([...others.map(stemOf), ...taken].map((stem) => stem.toLowerCase()));
  const wanted =
    name
      .toLowerCase()
      .match(/[\p{L}\p{M}\p{N}]+/gu)
      ?.join("-")
      .slice(0, 60) ?? "new";
  let stem = wanted;
  for (let copy = 2; stems.has(stem) || RESERVED_STEM.test(stem); copy++) stem = `${wanted}-${copy}`;
  return `${others[0]?.split("/")[0] ?? folder}/${stem}.json`;
}

/** Entries keep their spelling, and none is added as another goes, so that each keeps its own comments in the file. */
function relisted(documents: Documents, before: LevelEntry[], ids: string[]): string[] {
  const spellings = new Map(listedIn(documents).map((name) => [findLevel(asLevels(before), name)?.id, name]));
  const isDeletion = ids.length < before.length && spellings.size > 0;
  const listed = isDeletion ? ids.filter((id) => spellings.has(id)) : ids;
  // A new level's id may be what another was listed as.
  const added = asLevels(
    ids.flatMap((id) => (before.some((level) => level.id === id) ? [] : { id, name: id, file: "", isMap: false })),
  );
  return listed.map((id) => {
    const name = spellings.get(id) ?? id;
    return findLevel(added, name) ? id : name;
  });
}

/** Lists the levels in this order. Playtests stay with their level, or go with it. */
export function arranged(documents: Documents, before: LevelEntry[], ids: string[]): Documents {
  const meta = fileOf(documents, "meta");
  const idOf = (name: Json | undefined) =>
    (name === undefined ? before[0] : findLevel(asLevels(before), String(name)))?.id;
  let next = withProperty(documents, meta, { ...objectIn(documents[meta]), levels: relisted(documents, before, ids) });
  for (const file of filesOf(documents, "playtests")) {
    const playtest = objectIn(documents[file]);
    const level = idOf(playtest.level);
    if (level === undefined || (playtest.level === undefined && level === ids[0])) continue;
    next = withProperty(next, file, ids.includes(level) ? { ...playtest, level } : undefined);
  }
  for (const { id, file } of before) if (!ids.includes(id)) next = withProperty(next, file, undefined);
  return next;
}

/** Adds a level after another, or last. */
export function withLevel(documents: Documents, levels: LevelEntry[], level: JsonObject, after?: string) {
  const ids = levels.map(({ id }) => id);
  const file = freeFile(documents, "levels", String(level.name), ids);
  const order = ids.toSpliced(ids.indexOf(after ?? "") + 1 || ids.length, 0, stemOf(file));
  return { id: stemOf(file), documents: arranged({ ...documents, [file]: withoutKeys(level) }, levels, order) };
}
