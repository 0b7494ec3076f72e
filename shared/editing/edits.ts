// Every change to a game is a list of edits. The server and each page apply them with `applyEdits`, in one order.
import {
  childOf,
  type Documents,
  isEqual,
  isKeyedList,
  isObject,
  type Json,
  type JsonObject,
  keyOf,
  kindOf,
  type Path,
  valueAt,
  withProperty,
} from "./documents.ts";
import { isPaintedOver, type Paint, paint } from "./tiles.ts";

export type Edit =
  /** Sets a property or a whole file, or with no `value` removes it. With `if`, only while it still has that value. */
  | { kind: "set"; path: Path; value?: Json; if?: { value?: Json } }
  /** Sets both `x` and `y` of the object at `path`: a place is one value. */
  | { kind: "place"; path: Path; at: Place; if?: Place }
  /** Adds to the list at `path`: after the item with that key, first for `null`, and otherwise last. */
  | { kind: "insert"; path: Path; item: JsonObject; after?: string | null }
  /** Takes the item at `path` out of its list. */
  | { kind: "remove"; path: Path; if?: { value?: Json } }
  /** Moves the item at `path` within its list. */
  | { kind: "move"; path: Path; after: string | null }
  /** Paints the tile layer at `path`. */
  | ({ kind: "paint"; path: Path } & Paint);

export type Place = { x?: Json; y?: Json };

export const placeOf = ({ x, y }: JsonObject): Place => ({ x, y });

/** The order of play, in `meta.json`. It holds names, not keyed items, so two changes to it are merged. */
export const isLevelOrder = (path: Path): boolean =>
  path.length === 2 && kindOf(path[0]) === "meta" && path[1] === "levels";

export interface Applied {
  documents: Documents;
  /** The edits that take these back. They leave alone what someone else has changed since. */
  undo: Edit[];
  /** The edits whose subject has gone, or no longer has, in whole or in part, the value that they ask for. */
  missed: Edit[];
}

export function applyEdits(documents: Documents, edits: readonly Edit[]): Applied {
  const undos: Edit[][] = [];
  const missed: Edit[] = [];
  // Undoing a drag retraces it, and must not pick the object up where someone else has put it on the way.
  const missedPaths = new Set<string>();
  for (const edit of edits) {
    const change = "if" in edit && missedPaths.has(edit.path.join("\n")) ? MISSED : changeFor(documents, edit);
    if (change === MISSED) {
      missed.push(edit);
      missedPaths.add(edit.path.join("\n"));
    } else if (change) {
      if (change.isPartial) missed.push(edit);
      documents = replaced(documents, change.path, change.value) as Documents;
      undos.push(change.undo);
    }
  }
  return { documents, undo: undos.reverse().flat(), missed };
}

/** The miss that stops a whole change: one of a file, a preset or a preset's name. Half a rename would split it. */
export const fatalMiss = (missed: readonly Edit[]): Edit | undefined =>
  missed.find(({ path }) => path.length === 1 || (kindOf(path[0]) === "objects" && isPresetOrName(path)));

const isPresetOrName = (path: Path): boolean => path.length === 2 || (path.length === 3 && path[2] === "name");

/** Applies the edits of one change: none of them after a fatal miss. */
export function applyChange(documents: Documents, edits: readonly Edit[]): Applied {
  const applied = applyEdits(documents, edits);
  return fatalMiss(applied.missed) ? { ...applied, documents, undo: [] } : applied;
}

export const isCreation = (edit: Edit): boolean =>
  edit.kind === "set" && edit.path.length === 1 && edit.if !== undefined && edit.if.value === undefined;

/**
 * The refused changes of a queue, with the later ones to the files that they would have made. A file of such a name
 * may be someone else's.
 */
export function withDependents<Queued extends { edits: Edit[] }>(refused: Queued[], queue: Queued[]): Queued[] {
  const unmade = new Set<string>();
  return queue.filter((change) => {
    if (!refused.includes(change) && !change.edits.some(({ path }) => unmade.has(path[0]))) return false;
    for (const { path } of change.edits.filter(isCreation)) unmade.add(path[0]);
    return true;
  });
}

const MISSED = "missed";

interface Change {
  path: Path;
  value: Json | undefined;
  undo: Edit[];
  isPartial?: boolean;
}

/** Undefined if all is as the edit wants it already. */
function changeFor(documents: Documents, edit: Edit): Change | typeof MISSED | undefined {
  const { path } = edit;
  const [parentPath, step] = [path.slice(0, -1), path[path.length - 1]];
  const parent = valueAt(documents, parentPath);
  const current = childOf(parent, step);

  switch (edit.kind) {
    case "set": {
      let { value } = edit;
      // Two people's new levels may be alike, and are still not one.
      if (isCreation(edit) && current !== undefined) return MISSED;
      if (isEqual(current, value)) return undefined;
      if (!isObject(parent)) return MISSED;
      if (edit.if && !isEqual(current, edit.if.value)) {
        if (!isLevelOrder(path) || !Array.isArray(current) || !Array.isArray(value)) return MISSED;
        value = mergedNames(Array.isArray(edit.if.value) ? edit.if.value : [], value, current);
      }
      return { path, value, undo: [{ kind: "set", path, value: current, if: { value } }] };
    }
    case "place": {
      if (!isObject(current)) return MISSED;
      const from = placeOf(current);
      if (edit.if && !isEqual(from, edit.if)) return MISSED;
      if (isEqual(from, edit.at)) return undefined;
      const value = withProperty(withProperty(current, "x", edit.at.x), "y", edit.at.y);
      return { path, value, undo: [{ kind: "place", path, at: from, if: edit.at }] };
    }
    case "insert": {
      const [list, key] = [current ?? [], keyOf(edit.item)];
      if ((!isObject(parent) && current === undefined) || !isKeyedList(list) || key === undefined) return MISSED;
      if (childOf(list, key)) return undefined;
      const undo: Edit[] = [{ kind: "remove", path: [...path, key], if: { value: edit.item } }];
      if (current === undefined) undo.push({ kind: "set", path, if: { value: [] } });
      return { path, value: inserted(list, edit.item, edit.after), undo };
    }
    case "remove":
    case "move": {
      if (!isKeyedList(parent)) return MISSED;
      if (!isObject(current)) return edit.kind === "move" ? MISSED : undefined;
      if (edit.kind === "remove" && edit.if && !isEqual(current, edit.if.value)) return MISSED;
      const after = keyOf(parent[parent.indexOf(current) - 1]) ?? null;
      const rest = parent.filter((item) => item !== current);
      return edit.kind === "remove"
        ? { path: parentPath, value: rest, undo: [{ kind: "insert", path: parentPath, item: current, after }] }
        : { path: parentPath, value: inserted(rest, current, edit.after), undo: [{ kind: "move", path, after }] };
    }
    case "paint": {
      if (!isObject(current)) return MISSED;
      const painted = paint(current, edit);
      const isPartial = isPaintedOver(current, edit);
      if (painted.layer === current) return isPartial ? MISSED : undefined;
      const undo = painted.undo.map((back): Edit => ({ kind: "paint", path, ...back }));
      return { path, value: painted.layer, undo, isPartial };
    }
  }
}

/** `wanted`, less the names that others have taken out of `base`, and with those that they have added. */
function mergedNames(base: Json[], wanted: Json[], current: Json[]): Json[] {
  const names = wanted.filter((name) => current.includes(name) || !base.includes(name));
  current.forEach((name, index) => {
    if (base.includes(name) || names.includes(name)) return;
    const next = current.slice(index + 1).find((other) => names.includes(other));
    names.splice(next === undefined ? names.length : names.indexOf(next), 0, name);
  });
  return names;
}

function inserted(list: JsonObject[], item: JsonObject, after: string | null | undefined): JsonObject[] {
  const index = after === null ? 0 : list.findIndex((other) => keyOf(other) === after) + 1 || list.length;
  return list.toSpliced(index, 0, item);
}

function replaced(root: Json | undefined, [step, ...rest]: Path, value: Json | undefined): Json | undefined {
  if (step === undefined) return value;
  const child = childOf(root, step);
  const next = replaced(child, rest, value);
  if (Array.isArray(root)) return root.map((item) => (item === child ? (next as Json) : item));
  return withProperty(root as JsonObject, step, next);
}
