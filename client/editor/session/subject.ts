import { childOf, type Documents, keyOf, kindOf, stemOf, valueAt } from "../../../shared/editing/documents.ts";
import type { Edit } from "../../../shared/editing/edits.ts";

/** What a step is about, so that an undo can name it and show it. */
export interface Subject {
  kind: "tiles" | "object" | "level" | "preset" | "game";
  file: string;
  /** Of the level or the preset. */
  name?: string;
  /** The first placed object that it changes. */
  object?: { key: string; name: string };
  /** A cell that it paints, in units. */
  point?: { x: number; y: number };
}

/** A step that renames or deletes something changes its uses too, and is about the thing itself. */
function rank({ path }: Edit): number {
  const kind = kindOf(path[0]);
  if (kind !== "levels" && kind !== "objects") return 4;
  if (path.length === 1) return 0;
  if (kind === "levels") return path[1] === "name" ? 1 : 3;
  return path.length === 2 || (path.length === 3 && path[2] === "name") ? 1 : 2;
}

/** Names are read from the first of `versions` that has the thing. */
export function subjectOf(edits: readonly Edit[], ...versions: Documents[]): Subject {
  const [main] = edits.toSorted((a, b) => rank(a) - rank(b));
  const path = main.kind === "insert" ? [...main.path, String(keyOf(main.item))] : main.path;
  const [file, list, key] = path;
  const nameAt = (...paths: string[][]): string | undefined =>
    versions
      .flatMap((documents) => paths.map((path) => childOf(valueAt(documents, path), "name")))
      .find((name) => typeof name === "string");

  if (kindOf(file) === "objects") {
    // A renamed preset has two files.
    const files = edits.flatMap(({ path }) => (path.length === 1 && kindOf(path[0]) === "objects" ? [[path[0]]] : []));
    return { kind: "preset", file, name: nameAt([file], [file, list], ...files) ?? stemOf(file) };
  }
  if (kindOf(file) !== "levels") return { kind: "game", file };
  const name = nameAt([file]) ?? stemOf(file);
  const object = list === "objects" && nameAt([file, list, key]);
  if (object) return { kind: "object", file, name, object: { key, name: object } };
  const [span] = main.kind === "paint" ? main.spans : [];
  return { point: span && { x: span[0], y: span[1] }, kind: list === "tiles" ? "tiles" : "level", file, name };
}
