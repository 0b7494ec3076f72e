import type { z } from "zod";
import {
  type Documents,
  isObject,
  type Json,
  type JsonObject,
  KEY,
  keyOf,
  kindOf,
  objectsIn,
  type Path,
  withoutKeys,
} from "../../../shared/editing/documents.ts";
import { type Preset, preset } from "../../../shared/format/preset.ts";
import { builtInRegistry } from "../../../shared/format/registry.ts";
import { identityOf, MERGED_LISTS } from "../../../shared/format/resolve/merge.ts";
import { normalise } from "../../../shared/format/resolve/normalise.ts";
import { Reader } from "../../../shared/format/resolve/reader.ts";

/** What a placement holds that says nothing about its looks. */
const PLACEMENT = new Set([KEY, "id", "x", "y", "width", "height"]);

/** The merge rule, on values as they are typed. The loader's own stops at what a page cannot check, such as a plugin's. */
export function inherit(base: JsonObject, changes: JsonObject): JsonObject {
  const merged = mergeFields(base, changes);
  if (Array.isArray(base.isA) && Array.isArray(changes.isA)) merged.isA = [...new Set([...base.isA, ...changes.isA])];
  for (const list of MERGED_LISTS.filter((name) => name in changes)) {
    const items = objectsIn(base[list]);
    for (const change of objectsIn(changes[list])) {
      const index = items.findIndex((item) => isSameItem(item, change));
      if (index < 0 && !change.remove) items.push(change);
      else if (index >= 0) items.splice(index, 1, ...(change.remove ? [] : [mergeFields(items[index], change)]));
    }
    merged[list] = items;
  }
  return merged;
}

/** Whether one component or rule overrides the other. */
export const isSameItem = (a: JsonObject, b: JsonObject): boolean =>
  identityOf(a) !== undefined && identityOf(a) === identityOf(b);

function mergeFields(base: JsonObject, changes: JsonObject): JsonObject {
  const entries = Object.entries(changes).map(([name, value]) => {
    const old = base[name];
    return [name, isObject(old) && isObject(value) ? mergeFields(old, value) : value];
  });
  return { ...base, ...Object.fromEntries(entries) };
}

/** Reads each field by itself, so that one at fault leaves the others to be drawn. */
export function readLeniently(
  shape: Record<string, z.ZodType>,
  typed: JsonObject,
  findAsset: (path: string) => string,
): Record<string, unknown> {
  const reader = new Reader(builtInRegistry, findAsset);
  const entries = Object.entries(shape).map(([name, schema]) => {
    const value =
      typed[name] === undefined ? undefined : normalise(reader, schema, withoutKeys(typed[name]), { file: "" });
    return [name, schema.safeParse(value).data ?? schema.safeParse(undefined).data];
  });
  return Object.fromEntries(entries);
}

/** A game's presets as they are typed, with what they inherit and how they look. */
export class Presets {
  readonly byName = new Map<string, { path: Path; value: JsonObject }>();
  private readonly looksByText = new Map<string, Preset>();
  private readonly looksByValue = new WeakMap<JsonObject, Preset>();

  constructor(
    documents: Documents,
    readonly findAsset: (path: string) => string,
  ) {
    for (const file of presetFiles(documents).sort()) {
      const content = documents[file] as Json;
      for (const value of isObject(content) ? [content] : objectsIn(content)) {
        const path = value === content ? [file] : [file, keyOf(value) ?? ""];
        if (typeof value.name === "string" && !this.byName.has(value.name))
          this.byName.set(value.name, { path, value });
      }
    }
  }

  /** With all that it extends merged in, and no defaults. */
  merged(name: Json | undefined, seen: Json[] = []): JsonObject {
    const own = typeof name === "string" && !seen.includes(name) ? this.byName.get(name)?.value : undefined;
    return own ? inherit(this.merged(own.extends, [...seen, name ?? null]), own) : {};
  }

  /** What a placed object or a legend's entry is drawn as. It has no rules, and only a character has a component. */
  look(use: JsonObject): Preset {
    let look = this.looksByValue.get(use);
    if (look) return look;
    const overrides = Object.fromEntries(Object.entries(use).filter(([name]) => !PLACEMENT.has(name)));
    const text = JSON.stringify(withoutKeys(overrides));
    look = this.looksByText.get(text) ?? this.read(inherit(this.merged(use.name), overrides));
    this.looksByText.set(text, look);
    this.looksByValue.set(use, look);
    return look;
  }

  private read(merged: JsonObject): Preset {
    const components = objectsIn(merged.components).flatMap(({ type }) => (type === "PlayerComponent" ? { type } : []));
    const typed = { ...merged, ...Object.fromEntries(MERGED_LISTS.map((list) => [list, undefined])), components };
    return { ...(readLeniently(preset.shape, typed, this.findAsset) as Preset), name: String(merged.name) };
  }
}

export const presetFiles = (documents: Documents): string[] =>
  Object.keys(documents).filter((file) => kindOf(file) === "objects");

/** Gives the function that finds a path, as typed, among the game's assets. */
export function assetFinder(assets: readonly string[]): (typed: string) => string {
  const byLowerCase = new Map(assets.map((path) => [path.toLowerCase(), path]));
  return (typed) => {
    const path = typed.trim().replaceAll("\\", "/").replace(/^\.\//, "").toLowerCase();
    const fromTop = /^(assets|\.\.)\//.test(path) ? path.replace(/^\.\.\//, "") : `assets/${path}`;
    return byLowerCase.get(fromTop) ?? fromTop;
  };
}
