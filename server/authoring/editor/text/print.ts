import { isObject, type Json, withoutKeys } from "../../../../shared/editing/documents.ts";

const LINE_WIDTH = 110;
/** Lists that are easier to read, and to compare, with one item a line. */
const TALL_LISTS = ["rows", "objects"];

/** How an author lays out a file. */
export interface Style {
  lineEnd: string;
  /** One level of indentation. */
  unit: string;
}

export const styleOf = (text: string): Style => ({
  lineEnd: /\r\n|\r|\n/.exec(text)?.[0] ?? "\n",
  unit: /^[ \t]+(?=["{[])/m.exec(text)?.[0] ?? "  ",
});

/** Where a value stands: the indentation of its line, and the names of the properties that lead to it. */
export interface Position {
  indent: string;
  names: readonly string[];
}

/** New text for a value. What fits on a line stays on one, but for a whole file. */
export const print = (value: Json, style: Style, position: Position): string =>
  layOut(withoutKeys(value), style, position);

function layOut(value: Json, style: Style, { indent, names }: Position): string {
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const isBareTile = isObject(value) && names.at(-2) === "legend" && Object.keys(value).join() === "name";
  if (isBareTile && typeof value.name === "string") return JSON.stringify(value.name);

  const inner = indent + style.unit;
  const child = (item: Json, name: string) => layOut(item, style, { indent: inner, names: [...names, name] });
  const isList = Array.isArray(value);
  const items = isList
    ? value.map((item) => child(item, ""))
    : Object.entries(value).map(([name, item]) => `${JSON.stringify(name)}: ${child(item ?? null, name)}`);
  const [open, close] = isList ? "[]" : "{}";
  if (items.length === 0) return open + close;
  const line = isList ? `[${items.join(", ")}]` : `{ ${items.join(", ")} }`;
  const isTall = names.length === 0 || (isList && TALL_LISTS.includes(names.at(-1) ?? ""));
  if (!isTall && inner.length + line.length <= LINE_WIDTH && !/[\r\n]/.test(line)) return line;
  return open + items.map((item) => style.lineEnd + inner + item).join(",") + style.lineEnd + indent + close;
}
