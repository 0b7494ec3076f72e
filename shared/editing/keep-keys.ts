import { childOf, isObject, type Json, KEY, keyOf, objectsIn, withoutKeys } from "./documents.ts";

/**
 * After another program has saved a file, gives its list items the keys that they had, so that selections and undo
 * go on working. An item is the same if it is equal, or else if it is the next unclaimed one of its name.
 */
export function keepKeys(before: Json | undefined, after: Json): Json {
  if (isObject(after)) {
    const entries = Object.entries(after).map(([name, item]) => [name, keepKeys(childOf(before, name), item ?? null)]);
    return Object.fromEntries(entries);
  }
  if (!Array.isArray(after)) return after;

  const unclaimed = new Set(objectsIn(before));
  const matches = new Map<Json, Json>();
  const byText = (item: Json) => JSON.stringify(withoutKeys(item));
  const byName = (item: Json) => JSON.stringify(childOf(item, "name") ?? childOf(item, "type") ?? null);
  for (const likeness of [byText, byName]) {
    const candidates = new Map<string, Json[]>();
    for (const item of [...unclaimed].reverse()) {
      const alike = candidates.get(likeness(item)) ?? [];
      candidates.set(likeness(item), alike);
      alike.push(item);
    }
    for (const item of objectsIn(after)) {
      const match = matches.has(item) ? undefined : candidates.get(likeness(item))?.pop();
      if (isObject(match) && unclaimed.delete(match)) matches.set(item, match);
    }
  }
  return after.map((item) => {
    const [match, kept] = [matches.get(item), keepKeys(matches.get(item), item)];
    return match && isObject(kept) ? { ...kept, [KEY]: keyOf(match) } : kept;
  });
}
