// A game's JSON files as the editor holds them. Values are never changed in place, so what is identical is unchanged.

export type Json = null | boolean | number | string | Json[] | JsonObject;
export interface JsonObject {
  [key: string]: Json | undefined;
}

/** Each file's value, by its path from the game's folder. */
export type Documents = JsonObject;

/** A file, then property names and the keys of list items. */
export type Path = readonly string[];

/** Every object in a list has a key under this name, by which edits find it wherever it moves. No file holds it. */
export const KEY = "#key";

export const isObject = (value: unknown): value is JsonObject =>
  typeof value === "object" && value !== null && !Array.isArray(value);

export const keyOf = (item: Json | undefined): string | undefined =>
  isObject(item) && typeof item[KEY] === "string" ? item[KEY] : undefined;

/** Any other list is edited as one value. */
export const isKeyedList = (value: unknown): value is JsonObject[] =>
  Array.isArray(value) && value.every((item) => keyOf(item) !== undefined);

export const objectIn = (value: Json | undefined): JsonObject => (isObject(value) ? value : {});
export const objectsIn = (value: Json | undefined): JsonObject[] =>
  Array.isArray(value) ? value.filter(isObject) : [];
export const numberIn = (value: Json | undefined, otherwise: number): number =>
  typeof value === "number" ? value : otherwise;

export function childOf(value: Json | undefined, step: string): Json | undefined {
  if (Array.isArray(value)) return value.find((item) => keyOf(item) === step);
  return isObject(value) && Object.hasOwn(value, step) ? value[step] : undefined;
}

export const valueAt = (root: Json | undefined, path: Path): Json | undefined => path.reduce(childOf, root);

/** A copy with one property set, or with `undefined` removed. */
export function withProperty(object: JsonObject, name: string, value: Json | undefined): JsonObject {
  const copy = { ...object, [name]: value };
  if (value === undefined) delete copy[name];
  return copy;
}

/** Keys and the order of properties do not count. */
export function isEqual(a: Json | undefined, b: Json | undefined): boolean {
  if (a === b) return true;
  if (Array.isArray(a)) return Array.isArray(b) && a.length === b.length && a.every((item, i) => isEqual(item, b[i]));
  if (!isObject(a) || !isObject(b)) return false;
  return Object.keys({ ...a, ...b }).every((name) => name === KEY || isEqual(childOf(a, name), childOf(b, name)));
}

export function withoutKeys<Value extends Json | undefined>(value: Value): Value {
  if (Array.isArray(value)) return value.map(withoutKeys) as Value;
  if (!isObject(value)) return value;
  const entries = Object.entries(value).filter(([name, item]) => name !== KEY && item !== undefined);
  return Object.fromEntries(entries.map(([name, item]) => [name, withoutKeys(item)])) as Value;
}

/** Differs between pages and between runs of the server, so no two of them make the same key. */
const keyPrefix = crypto.getRandomValues(new Uint32Array(1))[0].toString(36);
let keysMade = 0;
export const newKey = (): string => `${keyPrefix}.${(keysMade++).toString(36)}`;

/** Gives a key to each object in a list that has none. What needs none stays identical. */
export function withKeys<Value extends Json | undefined>(value: Value): Value {
  if (Array.isArray(value)) {
    const items = value.map((item) => withKeys(isObject(item) && !keyOf(item) ? { ...item, [KEY]: newKey() } : item));
    return items.every((item, i) => item === value[i]) ? value : (items as Value);
  }
  if (!isObject(value)) return value;
  const entries = Object.entries(value).map(([name, item]) => [name, withKeys(item)] as const);
  return entries.every(([name, item]) => item === value[name]) ? value : (Object.fromEntries(entries) as Value);
}

export type DocumentKind = "meta" | "config" | "objects" | "levels" | "playtests" | "locales";

/** Which of the files that the editor holds a path is, if any. */
export function kindOf(file: string): DocumentKind | undefined {
  const match = /^(?:(meta|config)\.json|(objects|levels|playtests|locales)\/.+\.jsonc?)$/i.exec(file);
  return match ? ((match[1] ?? match[2]).toLowerCase() as DocumentKind) : undefined;
}

/** A level's id is the stem of its file. */
export const stemOf = (file: string): string => file.replace(/^.*\/|\.[^./]*$/g, "").normalize();
