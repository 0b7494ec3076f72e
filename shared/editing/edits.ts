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
  type Path,
  valueAt,
  withProperty,
} from "./documents.ts";
import { type Paint, paint } from "./tiles.ts";

export type Edit =
  /** Sets a property or a whole file, or with no `value` removes it. With `if`, only while it still has that value. */
  | { kind: "set"; path: Path; value?: Json; if?: { value?: Json } }
  /** Adds to the list at `path`: after the item with that key, first for `null`, and otherwise last. */
  | { kind: "insert"; path: Path; item: JsonObject; after?: string | null }
  /** Takes the item at `path` out of its list. */
  | { kind: "remove"; path: Path; if?: { value?: Json } }
  /** Moves the item at `path` within its list. */
  | { kind: "move"; path: Path; after: string | null }
  /** Paints the tile layer at `path`. */
  | ({ kind: "paint"; path: Path } & Paint);

export interface Applied {
  documents: Documents;
  /** The edits that take these back. They leave alone what someone else has changed since. */
  undo: Edit[];
}

/** An edit whose subject has gone does nothing. */
export function applyEdits(documents: Documents, edits: readonly Edit[]): Applied {
  const undos: Edit[][] = [];
  for (const edit of edits) {
    const change = changeFor(documents, edit);
    if (!change) continue;
    documents = replaced(documents, change.path, change.value) as Documents;
    undos.push(change.undo);
  }
  return { documents, undo: undos.reverse().flat() };
}

interface Change {
  path: Path;
  value: Json | undefined;
  undo: Edit[];
}

function changeFor(documents: Documents, edit: Edit): Change | undefined {
  const { path } = edit;
  const [parentPath, step] = [path.slice(0, -1), path[path.length - 1]];
  const parent = valueAt(documents, parentPath);
  const current = childOf(parent, step);
  if ("if" in edit && edit.if && !isEqual(current, edit.if.value)) return undefined;

  switch (edit.kind) {
    case "set": {
      const { value } = edit;
      if (!isObject(parent) || isEqual(current, value)) return undefined;
      return { path, value, undo: [{ kind: "set", path, value: current, if: { value } }] };
    }
    case "insert": {
      const [list, key] = [current ?? [], keyOf(edit.item)];
      if (!isObject(parent) && current === undefined) return undefined;
      if (!isKeyedList(list) || key === undefined || childOf(list, key)) return undefined;
      const undo: Edit[] = [{ kind: "remove", path: [...path, key], if: { value: edit.item } }];
      if (current === undefined) undo.push({ kind: "set", path, if: { value: [] } });
      return { path, value: inserted(list, edit.item, edit.after), undo };
    }
    case "remove":
    case "move": {
      if (!isKeyedList(parent) || !isObject(current)) return undefined;
      const after = keyOf(parent[parent.indexOf(current) - 1]) ?? null;
      const rest = parent.filter((item) => item !== current);
      return edit.kind === "remove"
        ? { path: parentPath, value: rest, undo: [{ kind: "insert", path: parentPath, item: current, after }] }
        : { path: parentPath, value: inserted(rest, current, edit.after), undo: [{ kind: "move", path, after }] };
    }
    case "paint": {
      const painted = isObject(current) ? paint(current, edit) : undefined;
      if (!painted || painted.layer === current) return undefined;
      return { path, value: painted.layer, undo: painted.undo.map((back) => ({ kind: "paint", path, ...back })) };
    }
  }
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
