import {
  childOf,
  isEqual,
  isKeyedList,
  isObject,
  type Json,
  type JsonObject,
  KEY,
  keyOf,
  type Path,
  withKeys,
} from "./documents.ts";
import type { Edit } from "./edits.ts";

/** The smallest edits that turn one value into another, so that they can mix with other people's. */
export function diff(path: Path, before: Json | undefined, after: Json | undefined): Edit[] {
  return before === after ? [] : changes(path, before, withKeys(after));
}

function changes(path: Path, before: Json | undefined, after: Json | undefined): Edit[] {
  if (before === after) return [];
  if (isObject(before) && isObject(after)) {
    const names = Object.keys({ ...before, ...after }).filter((name) => name !== KEY);
    return names.flatMap((name) => changes([...path, name], childOf(before, name), childOf(after, name)));
  }
  const list = before ?? [];
  if (isKeyedList(list) && isKeyedList(after) && list.length + after.length > 0) return listChanges(path, list, after);
  return isEqual(before, after) ? [] : [{ kind: "set", path, value: after }];
}

function listChanges(path: Path, before: JsonObject[], after: JsonObject[]): Edit[] {
  const key = (item: JsonObject): string => keyOf(item) ?? "";
  const old = new Map(before.map((item) => [key(item), item]));
  const kept = new Set(after.map(key));
  const edits: Edit[] = [...old.keys()].flatMap((key) =>
    kept.has(key) ? [] : { kind: "remove", path: [...path, key] },
  );

  const unplaced = new Set([...old.keys()].filter((key) => kept.has(key)));
  after.forEach((item, index) => {
    const [itemPath, previous] = [[...path, key(item)], keyOf(after[index - 1]) ?? null];
    if (!old.has(key(item))) {
      edits.push({ kind: "insert", path, item, after: unplaced.size > 0 ? previous : undefined });
      return;
    }
    const [next] = unplaced;
    if (next !== key(item)) edits.push({ kind: "move", path: itemPath, after: previous });
    unplaced.delete(key(item));
    edits.push(...changes(itemPath, old.get(key(item)), item));
  });
  return edits;
}
