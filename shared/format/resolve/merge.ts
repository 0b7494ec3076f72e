// The one merge rule, which serves `extends` and a level's overrides. It never changes what it is given.
import { RULE_LISTS } from "../drafts.ts";
import type { Reader } from "./reader.ts";
import { type Fields, isFields } from "./source-path.ts";
import { quote } from "./spelling.ts";

/** The fields of a preset whose items merge one by one. */
export const MERGED_LISTS: readonly string[] = ["components", ...RULE_LISTS];

/** What an item of one of those lists merges by. A rule with no `id` has none. */
export function identityOf({ type, id }: Fields): string | undefined {
  if (type === undefined) return id === undefined ? undefined : `rule ${quote(id)}`;
  return id === undefined ? `${type}` : `${type} with the id ${JSON.stringify(id)}`;
}

export function mergePreset(reader: Reader, base: Fields, changes: Fields): Fields {
  const merged = mergeFields(reader, base, changes);
  const extended = changes.extends ?? [];
  merged.isA = [...new Set([listIn(base, "isA"), extended, listIn(changes, "isA")].flat())];
  for (const list of MERGED_LISTS) {
    if (list in changes) merged[list] = mergeItems(reader, listIn(base, list), listIn(changes, list));
  }
  return merged;
}

export const listIn = <Item = Fields>(fields: Fields, key: string): Item[] => (fields[key] ?? []) as Item[];

function mergeFields(reader: Reader, base: Fields, changes: Fields): Fields {
  const entries = Object.entries(changes).map(([key, value]) => {
    const inherited = Object.hasOwn(base, key) ? base[key] : undefined;
    return [key, isFields(inherited) && isFields(value) ? mergeFields(reader, inherited, value) : value];
  });
  const merged = { ...base, ...Object.fromEntries(entries) };
  const [first, second] = [reader.origins.get(base), reader.origins.get(changes)];
  const place = (first ?? second)?.place;
  const fields = new Map([...(first?.fields ?? []), ...(second?.fields ?? [])]);
  if (place) reader.origins.set(merged, { place, fields, faulty: first?.faulty || second?.faulty });
  return merged;
}

function mergeItems(reader: Reader, inherited: Fields[], changes: Fields[]): Fields[] {
  const items = [...inherited];
  const given = new Set<string | undefined>();
  for (const change of changes) {
    const identity = identityOf(change);
    const index = identity === undefined ? -1 : items.findIndex((item) => identityOf(item) === identity);
    const place = reader.placeOf(change);
    if (change.remove) {
      if (identity === undefined) reader.error(place, 'to remove a rule, give its "id".');
      else if (index < 0) reader.warn(place, `there is no ${identity} to remove.`);
      else items.splice(index, 1);
      continue;
    }
    if (index >= 0 && given.has(identity)) {
      reader.warn(place, `${identity} is given twice, so the two are merged. To keep both, give each its own "id".`);
    }
    given.add(identity);
    const item = mergeFields(reader, index < 0 ? {} : items[index], change);
    delete item.remove;
    items[index < 0 ? items.length : index] = item;
  }
  return items;
}
