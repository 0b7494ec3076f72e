import type { Node } from "jsonc-parser";
import { childOf, isObject, type Json, keyOf } from "../../../../shared/editing/documents.ts";
import { canonicalName, treeOf } from "./rewrite.ts";

/** Gives the function that finds, for a line and a column of a text, the path to that place in its canonical value. */
export function locator(text: string, value: Json): (line: number, column: number) => string[] {
  const tree = treeOf(text);
  const lineStarts = [0, ...Array.from(text.matchAll(/\r*\n|\r/g), (end) => end.index + end[0].length)];
  return (line, column) => stepsTo(tree, value, lineStarts[line - 1] + column - 1);
}

function stepsTo(node: Node | undefined, value: Json | undefined, offset: number): string[] {
  const index =
    node?.children?.findIndex((child) => child.offset <= offset && offset < child.offset + child.length) ?? -1;
  const child = node?.children?.[index];
  if (node && Array.isArray(value)) {
    const [item, itemNode] = node.type === "array" ? [value[index], child] : [value[0], node];
    const key = keyOf(item);
    return key === undefined ? [] : [key, ...stepsTo(itemNode, item, offset)];
  }
  if (child?.type !== "property" || !isObject(value)) return [];
  const name = canonicalName(child, value);
  return [name, ...stepsTo(child.children?.[1], childOf(value, name), offset)];
}
