// What a page works out when the server has restarted. The new run has read the files afresh: their list items have
// new keys, and it does not know which changes the old run saved.
import { diff } from "../../../shared/editing/diff.ts";
import { childOf, type Documents, isObject, type Json, keyOf } from "../../../shared/editing/documents.ts";
import { keepKeys } from "../../../shared/editing/keep-keys.ts";

/** Whether the files are more like `a` than like `b`, by the edits that lie between. */
export function isNearer(files: Documents, a: Documents, b: Documents): boolean {
  const telling = Object.keys({ ...a, ...b }).filter((file) => a[file] !== b[file]);
  const distance = (known: Documents): number =>
    telling.flatMap((file) => diff([file], known[file], files[file] && keepKeys(known[file], files[file]))).length;
  return distance(a) < distance(b);
}

/** Gives the function that puts the keys of `now` in place of those that the same items had in `before`. */
export function rekeyer(before: Documents, now: Documents): <Value>(value: Value) => Value {
  const newKeys = new Map<unknown, string | undefined>();
  function pair(old: Json | undefined, fresh: Json | undefined): void {
    if (keyOf(old) !== keyOf(fresh)) newKeys.set(keyOf(old), keyOf(fresh));
    if (Array.isArray(old) && Array.isArray(fresh)) for (const [i, item] of old.entries()) pair(item, fresh[i]);
    else if (isObject(old)) for (const name of Object.keys(old)) pair(old[name], childOf(fresh, name));
  }
  pair(keepKeys(before, now), now);
  // A key has a random part, so no other text is like one.
  return (value) => JSON.parse(JSON.stringify(value), (_, item) => newKeys.get(item) ?? item);
}
