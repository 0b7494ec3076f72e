import { isEqual, isKeyedList, type Json, keyOf, stemOf } from "../../../../shared/editing/documents.ts";
import { fold } from "../../../../shared/format/resolve/spelling.ts";

/** For each item of `after`, its index in `before`, or -1 if it is new. `name` is that of the list. */
export function matchItems(before: Json[], after: Json[], name?: string): number[] {
  if (isKeyedList(before) && isKeyedList(after)) {
    const indexes = new Map(before.map((item, index) => [keyOf(item), index]));
    return after.map((item) => indexes.get(keyOf(item)) ?? -1);
  }
  const shortest = Math.min(before.length, after.length);
  let [same, sameAtEnd] = [0, 0];
  while (same < shortest && isEqual(before[same], after[same])) same++;
  while (same + sameAtEnd < shortest && isEqual(before.at(-1 - sameAtEnd), after.at(-1 - sameAtEnd))) sameAtEnd++;
  const middle = (list: Json[]) => list.slice(same, list.length - sameAtEnd);
  const matches = (name === "rows" ? matchRows : matchValues)(middle(before), middle(after));
  return after.map((_, index) => {
    if (index < same) return index;
    if (index >= after.length - sameAtEnd) return index + before.length - after.length;
    return matches[index - same] < 0 ? -1 : same + matches[index - same];
  });
}

/** Rows of tiles keep their order, but move down when a layer grows at the top. */
function matchRows(before: Json[], after: Json[]): number[] {
  const [old, drawn] = [before, after].map((rows) => rows.map((row) => String(row).replace(/^[. ]+|[. ]+$/g, "")));
  const fits = Array.from(
    { length: Math.max(0, after.length - before.length) + 1 },
    (_, shift) => old.filter((row, index) => row === drawn[index + shift]).length,
  );
  const shift = fits.reduce((best, fit, index) => (fit > fits[best] ? index : best), 0);
  return after.map((_, index) => (index >= shift && index - shift < before.length ? index - shift : -1));
}

/** By value, then by another spelling of a name. In a list of the same length, the rest may have changed in place. */
function matchValues(before: Json[], after: Json[]): number[] {
  const unclaimed = new Set(before.keys());
  const matches = after.map(() => -1);
  const claim = (likeness: (item: Json) => string): void => {
    const candidates = new Map<string, number[]>();
    for (const index of unclaimed) {
      const like = likeness(before[index]);
      candidates.set(like, [...(candidates.get(like) ?? []), index]);
    }
    after.forEach((item, index) => {
      if (matches[index] >= 0) return;
      matches[index] = candidates.get(likeness(item))?.shift() ?? -1;
      unclaimed.delete(matches[index]);
    });
  };
  claim((item) => JSON.stringify(item));
  claim((item) => (typeof item === "string" ? fold(stemOf(item)) : JSON.stringify(item)));
  const isChangedInPlace = (index: number) => before.length === after.length && unclaimed.has(index);
  return matches.map((match, index) => (match < 0 && isChangedInPlace(index) ? index : match));
}
