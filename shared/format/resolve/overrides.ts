import type { Preset } from "../preset.ts";
import { identityOf, listIn, MERGED_LISTS } from "./merge.ts";
import { type Fields, isFields } from "./source-path.ts";

const same = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

/** The merge rule backwards: the overrides that turn a preset into one of its variants. */
export function overridesOf(preset: Preset, variant: Preset): Fields {
  const base: Fields = preset;
  const changed = Object.entries(variant).filter(([key, value]) => !same(value, base[key]));
  return Object.fromEntries(
    changed.map(([key, value]) => [
      key,
      MERGED_LISTS.includes(key) ? listChanges(listIn(base, key), listIn(variant, key)) : value,
    ]),
  );
}

/** Inherited items stay ahead of added ones, so one that has moved, or lost a field, is removed and added again. */
function listChanges(inherited: Fields[], wanted: Fields[]): Fields[] {
  const changes: Fields[] = [];
  let next = 0;
  for (const item of inherited) {
    const successor = wanted.at(next);
    if (successor && identityOf(successor) === identityOf(item) && hasAllKeys(successor, item)) {
      if (!same(successor, item)) changes.push(successor);
      next++;
    } else changes.push({ type: item.type, id: item.id, remove: true });
  }
  return [...changes, ...wanted.slice(next)];
}

function hasAllKeys(fields: Fields, of: Fields): boolean {
  return Object.entries(of).every(([key, value]) => {
    const own = fields[key];
    return own !== undefined && (!isFields(value) || !isFields(own) || hasAllKeys(own, value));
  });
}
