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
import { type Edit, isLevelOrder, placeOf } from "./edits.ts";

/** The smallest edits that turn one value into another, so that they can mix with other people's. */
export function diff(path: Path, before: Json | undefined, after: Json | undefined): Edit[] {
  return before === after ? [] : changes(path, before, withKeys(after));
}

function changes(path: Path, before: Json | undefined, after: Json | undefined): Edit[] {
  if (before === after) return [];
  if (isObject(before) && isObject(after)) {
    // A legend may have `x` as a symbol.
    const hasPlace = [before.x, before.y, after.x, after.y].every((value) => !isObject(value));
    const isApart = (name: string) => name === KEY || (hasPlace && (name === "x" || name === "y"));
    const names = Object.keys({ ...before, ...after }).filter((name) => !isApart(name));
    const edits = names.flatMap((name) => changes([...path, name], childOf(before, name), childOf(after, name)));
    if (!hasPlace || isEqual(placeOf(before), placeOf(after))) return edits;
    return [{ kind: "place", path, at: placeOf(after) }, ...edits];
  }
  const list = before ?? [];
  if (isKeyedList(list) && isKeyedList(after) && list.length + after.length > 0) return listChanges(path, list, after);
  if (isEqual(before, after)) return [];
  // A new file must not replace one that someone else has just made under that name, and a deletion, which is
  // half of a rename, must not take with it what they have just changed.
  const isGuarded = path.length === 1 || isLevelOrder(path);
  return [{ kind: "set", path, value: after, ...(isGuarded && { if: { value: before } }) }];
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
