export type Key = string | number;
export type Fields = Record<string, unknown>;

/** Where a value was typed. It becomes a line and a column only if there is a diagnostic about it. */
export interface SourcePath {
  file: string;
  parent?: SourcePath;
  key?: Key;
  /** A position within the text that is there, from 0. */
  offset?: number;
}

/** A file's parsed value. */
export interface Document {
  value: unknown;
  place: SourcePath;
}

export const at = (parent: SourcePath, key: Key): SourcePath => ({ file: parent.file, parent, key });

export function pathOf({ parent, key }: SourcePath): Key[] {
  return parent && key !== undefined ? [...pathOf(parent), key] : [];
}

/** Such as `objects[3].name`. */
export function formatPath(place: SourcePath): string {
  const steps = pathOf(place).map((key) =>
    typeof key === "string" && /^[\p{L}_$][\p{L}\d_$-]*$/u.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`,
  );
  return steps.join("").replace(/^\./, "");
}

export const isFields = (value: unknown): value is Fields =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** The items of a list, or the one value that stands for a list, each with its place. */
export function itemsOf(value: unknown, place: SourcePath): Document[] {
  if (value === undefined || value === null) return [];
  return Array.isArray(value)
    ? value.map((item, index) => ({ value: item, place: at(place, index) }))
    : [{ value, place }];
}
