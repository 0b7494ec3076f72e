// Changes an author's text as little as it takes for it to mean a new value. jsonc-parser's own `modify` would lay
// out the lines that it touches afresh, and knows nothing of the other spellings that a game file may use.
import { type Node, parseTree } from "jsonc-parser";
import {
  childOf,
  isEqual,
  isKeyedList,
  isObject,
  type Json,
  type JsonObject,
  KEY,
  keyOf,
} from "../../../../shared/editing/documents.ts";
import { fold } from "../../../../shared/format/resolve/spelling.ts";
import { Container, type Entry, linesAbove } from "./container.ts";
import { type Position, print, type Style, styleOf } from "./print.ts";

/** The text of list items that were removed, by key, so that an undo brings back the very same. */
export type RemovedItems = Map<string, { value: Json; entry: Entry }>;

export const treeOf = (text: string): Node | undefined => parseTree(text, [], { allowTrailingComma: true });

/** `before` is the canonical value of `text`. */
export function rewrite(text: string, before: Json, after: Json, removed: RemovedItems = new Map()): string {
  const root = treeOf(text);
  if (!root) throw new Error("The text holds no value.");
  const body = new Rewriter(text, removed).value(root, before, after, []);
  return text.slice(0, root.offset) + body + text.slice(root.offset + root.length);
}

/** The name that a property has in the canonical value, which may be another spelling of its own. */
export function canonicalName(property: Node, value: JsonObject): string {
  const typed: string = property.children?.[0].value.normalize();
  if (Object.hasOwn(value, typed) || property.children?.[1]?.type === "null") return typed;
  return Object.keys(value).find((name) => fold(name) === fold(typed)) ?? typed;
}

class Rewriter {
  private readonly style: Style;

  constructor(
    private readonly text: string,
    private readonly removed: RemovedItems,
  ) {
    this.style = styleOf(text);
  }

  value(node: Node, before: Json | undefined, after: Json, names: readonly string[]): string {
    if (isEqual(before, after)) return this.source(node);
    const position = { indent: this.indentAt(node), names };
    const isBare = /^.\s*.$/s.test(this.source(node));
    if (node.type === "object" && isObject(before) && isObject(after) && !isBare) {
      return this.object(node, before, after, position);
    }
    if (Array.isArray(before) && Array.isArray(after)) {
      if (node.type !== "array") return this.listOfOne(node, before[0], after, position);
      if (!isBare) return this.list(node, before, after, position);
    }
    return print(after, this.style, position);
  }

  private object(node: Node, before: JsonObject, after: JsonObject, position: Position): string {
    const container = new Container(this.text, node, this.style, position.indent);
    const properties = node.children ?? [];
    const names = properties.map((property) => canonicalName(property, before));
    const entries = container.entries.map((entry, index): Entry | undefined => {
      const [name, property] = [names[index], properties[index]];
      const [old, value, valueNode] = [childOf(before, name), childOf(after, name), property.children?.[1]];
      if (value === undefined && old !== undefined) return undefined;
      // Of two properties with one name, the last counts.
      if (value === undefined || !valueNode || names.includes(name, index + 1)) return entry;
      const label = this.text.slice(property.offset, valueNode.offset);
      return { ...entry, body: label + this.value(valueNode, old, value, [...position.names, name]) };
    });
    const kept = keepingComments(container, entries).filter((entry) => entry !== undefined);
    const indent = indentOf(container, position);
    for (const [name, value] of Object.entries(after)) {
      if (name === KEY || value === undefined || names.includes(name)) continue;
      const text = print(value, this.style, { indent, names: [...position.names, name] });
      kept.push(newEntry(container, `${JSON.stringify(name)}: ${text}`));
    }
    return container.join(kept);
  }

  private list(node: Node, before: Json[], after: Json[], position: Position): string {
    const container = new Container(this.text, node, this.style, position.indent);
    const sources = matchItems(before, after);
    const used = new Set(sources);
    const names = [...position.names, ""];
    before.forEach((value, index) => {
      const key = keyOf(value);
      if (key && !used.has(index)) this.removed.set(key, { value, entry: container.entries[index] });
    });
    const old = keepingComments(
      container,
      container.entries.map((entry, index) => (used.has(index) ? entry : undefined)),
    );

    const entries: Entry[] = [];
    for (let index = after.length - 1; index >= 0; index--) {
      const [value, source] = [after[index], sources[index]];
      const [entry, child] = [old[source], node.children?.[source]];
      if (entry && child) entries[index] = { ...entry, body: this.value(child, before[source], value, names) };
      else {
        entries[index] =
          this.restored(value, container, entries[index + 1]) ??
          newEntry(container, print(value, this.style, { indent: indentOf(container, position), names }));
      }
    }
    return container.join(entries);
  }

  /** One value that stands for a list gets brackets once it has company. */
  private listOfOne(node: Node, before: Json, after: Json[], position: Position): string {
    const sources = matchItems([before], after);
    if (sources.join() === "0") return this.value(node, before, after[0], position.names);
    if (!sources.includes(0)) return print(after, this.style, position);
    const { lineEnd, unit } = this.style;
    const inner = { indent: position.indent + unit, names: [...position.names, ""] };
    const items = after.map((value, index) =>
      sources[index] === 0
        ? this.value(node, before, value, inner.names).replace(/(\r\n|\r|\n)(?=[^\r\n])/g, `$1${unit}`)
        : print(value, this.style, inner),
    );
    if (!after.some(isObject)) return `[${items.join(", ")}]`;
    return `[${items.map((item) => lineEnd + inner.indent + item).join(",")}${lineEnd}${position.indent}]`;
  }

  /** An item that comes back takes back the comments that it left to what followed it. */
  private restored(value: Json, container: Container, next: Entry | undefined): Entry | undefined {
    const known = this.removed.get(keyOf(value) ?? "");
    if (!known || !isEqual(known.value, value)) return undefined;
    const above = linesAbove(known.entry.lead);
    if (!(next?.lead ?? container.tail).startsWith(above)) return { ...known.entry, lead: container.separator };
    if (next) next.lead = next.lead.slice(above.length);
    else container.tail = container.tail.slice(above.length);
    return { ...known.entry, lead: known.entry.lead || container.separator };
  }

  private source({ offset, length }: Node): string {
    return this.text.slice(offset, offset + length);
  }

  private indentAt({ offset }: Node): string {
    let start = offset;
    while (start > 0 && !"\r\n".includes(this.text[start - 1])) start--;
    return /^[ \t]*/.exec(this.text.slice(start, offset))?.[0] ?? "";
  }
}

const newEntry = ({ separator }: Container, body: string): Entry => ({
  lead: separator,
  body,
  beforeComma: "",
  trail: "",
});

const indentOf = ({ separator }: Container, { indent }: Position): string =>
  /[\r\n]([ \t]*)$/.exec(separator)?.[1] ?? indent;

/** Comments above a removed entry may head a whole section, so they pass to what follows. */
function keepingComments(container: Container, entries: (Entry | undefined)[]): (Entry | undefined)[] {
  let left = "";
  const kept = entries.map((entry, index) => {
    const lead = left;
    left = entry ? "" : left + linesAbove(container.entries[index].lead);
    return entry && lead ? { ...entry, lead: joinLines(lead, entry.lead) } : entry;
  });
  if (left) container.tail = joinLines(left, container.tail);
  return kept;
}

const joinLines = (lines: string, rest: string): string =>
  /^[\r\n]/.test(rest) ? lines + rest : lines + (/\r\n|\r|\n/.exec(lines)?.[0] ?? "\n") + rest;

/** For each item of `after`, its index in `before`, or -1. Items without keys match from both ends, then by place. */
function matchItems(before: Json[], after: Json[]): number[] {
  if (isKeyedList(before) && isKeyedList(after)) {
    const indexes = new Map(before.map((item, index) => [keyOf(item), index]));
    return after.map((item) => indexes.get(keyOf(item)) ?? -1);
  }
  const shortest = Math.min(before.length, after.length);
  let [same, sameAtEnd] = [0, 0];
  while (same < shortest && isEqual(before[same], after[same])) same++;
  while (same + sameAtEnd < shortest && isEqual(before.at(-1 - sameAtEnd), after.at(-1 - sameAtEnd))) sameAtEnd++;
  return after.map((_, index) => {
    if (index >= after.length - sameAtEnd) return index + before.length - after.length;
    return index < before.length - sameAtEnd ? index : -1;
  });
}
