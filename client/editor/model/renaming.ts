// A new name for a preset or a level. Each function gives the documents as they should become.

import {
  type Documents,
  type Json,
  type JsonObject,
  kindOf,
  objectIn,
  stemOf,
  withProperty,
} from "../../../shared/editing/documents.ts";
import { applyEdits } from "../../../shared/editing/edits.ts";
import type { GameFields } from "../../../shared/editing/fields.ts";
import { asName, mapMentions, mapTagsInBraces, mentionsIn } from "../../../shared/editing/mentions.ts";
import { levelMeant } from "../../../shared/editing/references.ts";
import { isPortableStem, type LevelEntry } from "./levels.ts";
import { Presets } from "./presets.ts";

const presetsIn = (documents: Documents) => new Presets(documents, (path) => path);

function hasTag(presets: Presets, preset: string, tag: string): boolean {
  const { isA } = presets.merged(preset);
  return Array.isArray(isA) && isA.map(asName).includes(tag);
}

/**
 * Why a preset cannot have a name. Rules take names and tags alike, so a name that is a tag would join two sets of
 * objects. It is allowed where nothing is joined: the preset has that tag already, and no rule goes by its old name.
 */
export function nameFault(documents: Documents, fields: GameFields, from: string, to: string) {
  if (from === to) return undefined;
  const presets = presetsIn(documents);
  if (presets.byName.has(to)) return "nameTaken";
  // A brace would end the expression in a text such as "{count('coin')} left".
  if (/[{}]/.test(to)) return "nameHasBraces";
  const tags = new Set(mentionsIn(documents, fields).flatMap(({ role, name }) => (isTagRole(role) ? name : [])));
  const joinsNothing = hasTag(presets, from, to) && (!tags.has(from) || hasTag(presets, from, from));
  return tags.has(to) && !joinsNothing ? "nameIsTag" : undefined;
}

const isTagRole = (role: string): boolean => role === "tag" || role === "isA";

/**
 * Every rule goes on applying to the same objects. So where the preset also has its old name as a tag, the tag stays
 * as it is everywhere. Otherwise an object with that tag counts as this preset, and its tag follows.
 */
export function withPresetRenamed(documents: Documents, fields: GameFields, from: string, to: string): Documents {
  const presets = presetsIn(documents);
  const path = presets.byName.get(from)?.path;
  if (!path) return documents;
  const tagsFollow = !hasTag(presets, from, from);
  const follow = (name: string) => (name === from ? to : undefined);
  let next = mapMentions(documents, fields, ({ role, name }) =>
    role === "preset" || (tagsFollow && isTagRole(role)) ? follow(name) : undefined,
  );
  if (tagsFollow) {
    const inText = (text: string) => mapTagsInBraces(text, follow);
    next = mapLocales(next, ([text, translation]) => [
      [inText(text), typeof translation === "string" ? inText(translation) : translation],
    ]);
  }
  next = applyEdits(next, [{ kind: "set", path: [...path, "name"], value: to }]).documents;
  return path.length === 1 && stemOf(path[0]) === from ? withFileRenamed(next, path[0], to) : next;
}

/** A file keeps its name if the new one is taken, also in another case, or is one that some system cannot store. */
function withFileRenamed(documents: Documents, file: string, stem: string): Documents {
  const renamed = file.replace(/[^/]*(?=\.[^.]*$)/, () => stem);
  const isTaken = Object.keys(documents).some((other) => other.toLowerCase() === renamed.toLowerCase());
  if (isTaken || !isPortableStem(stem)) return documents;
  return { ...withProperty(documents, file, undefined), [renamed]: documents[file] };
}

/**
 * Its id stays. Whatever names a level goes on leading to the same one: by the new name, or by the id where another
 * level answers to that name too. The translations of the old name pass to the new one.
 */
export function withLevelRenamed(
  documents: Documents,
  fields: GameFields,
  levels: LevelEntry[],
  level: LevelEntry,
  to: string,
): Documents {
  const after = levels.map((other) => (other.id === level.id ? { ...other, name: to } : other));
  const followed = mapMentions(documents, fields, ({ role, name }) => {
    const id = role === "level" ? levelMeant(levels, name) : undefined;
    if (id === undefined) return undefined;
    const wasItsName = name === level.name && name !== id;
    return [...(wasItsName ? [to, name] : [name, to]), id].find((label) => levelMeant(after, label) === id);
  });
  const named = withProperty(objectIn(followed[level.file]), "name", to === level.id ? undefined : to);
  const next = withProperty(followed, level.file, named);
  const isStillShown = Object.entries(next).some(([file, value]) => isShownKind(file) && holds(value, level.name));
  return mapLocales(next, ([text, translation], texts) => {
    if (text !== level.name) return [[text, translation]];
    if (Object.hasOwn(texts, to)) return isStillShown || texts[to] !== translation ? [[text, translation]] : [];
    return (isStillShown ? [text, to] : [to]).map((key) => [key, translation]);
  });
}

const isShownKind = (file: string): boolean => kindOf(file) !== "locales" && kindOf(file) !== "playtests";

const holds = (value: Json | undefined, text: string): boolean =>
  value === text || (typeof value === "object" && Object.values(value ?? {}).some((item) => holds(item, text)));

type Entry = [text: string, translation: Json | undefined];

/** A translation is found by the text as typed, so it is lost unless its key changes with that text. */
function mapLocales(documents: Documents, map: (entry: Entry, texts: JsonObject) => Entry[]): Documents {
  const entries = Object.entries(documents).map(([file, value]) => {
    if (kindOf(file) !== "locales" || Array.isArray(value)) return [file, value];
    const texts = objectIn(value);
    return [file, Object.fromEntries(Object.entries(texts).flatMap((entry) => map(entry, texts)))];
  });
  return Object.fromEntries(entries);
}
