// Changes an author's text as little as it takes for it to mean a new value. jsonc-parser's own `modify` would lay
// out the lines that it touches afresh, and knows nothing of the other spellings that a game file may use.
import { type Node, parseTree } from "jsonc-parser";
import { childOf, isEqual, isObject, type Json, type JsonObject, KEY } from "../../../../shared/editing/documents.ts";
import { fold } from "../../../../shared/format/resolve/spelling.ts";
import { Container, type Entry } from "./container.ts";
import { passHeadingsOn, takeHeadingsBack } from "./headings.ts";
import { matchItems } from "./match-items.ts";
import { type Position, print, type Style, styleOf } from "./print.ts";

/** The step that an undo takes back. */
export interface Undone {
  /** The text before the step, and its canonical value. */
  text: string;
  value: Json;
  /** The text as the step left it. */
  textAfter: string;
}

/** A part of the text before the undone step. */
interface Earlier {
  node: Node;
  value: Json | undefined;
}

export const treeOf = (text: string): Node | undefined => parseTree(text, [], { allowTrailingComma: true });

/** `before` is the canonical value of `text`. What an undo brings back gets the text that it had. */
export function rewrite(text: string, before: Json, after: Json, undone?: Undone): string {
  const root = treeOf(text);
  if (!root) throw new Error("The text holds no value.");
  const node = undone && treeOf(undone.text);
  const body = new Rewriter(text, undone).value(root, before, after, [], node && { node, value: undone?.value });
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
    private readonly undone: Undone = { text: "", value: null, textAfter: "" },
  ) {
    this.style = styleOf(text);
  }

  value(node: Node, before: Json | undefined, after: Json, names: readonly string[], earlier?: Earlier): string {
    const source = sourceOf(node, this.text);
    if (isEqual(before, after)) return source;
    const restored = earlier && isEqual(earlier.value, after) ? sourceOf(earlier.node, this.undone.text) : undefined;
    // Where someone has typed since, even a comment, only the parts that differ are restored.
    if (restored && this.undone.textAfter.includes(source)) return restored;
    const position = { indent: this.indentAt(node), names };
    const isBare = /^.\s*.$/s.test(source);
    if (node.type === "object" && isObject(before) && isObject(after) && !isBare) {
      return this.object(node, before, after, position, earlier);
    }
    if (Array.isArray(before) && Array.isArray(after)) {
      if (node.type !== "array") return this.listOfOne(node, before[0], after, position, earlier);
      if (!isBare) return this.list(node, before, after, position, earlier);
    }
    return restored ?? print(after, this.style, position);
  }

  private object(node: Node, before: JsonObject, after: JsonObject, position: Position, earlier?: Earlier): string {
    const container = new Container(this.text, node, this.style, position.indent);
    const properties = node.children ?? [];
    const names = properties.map((property) => canonicalName(property, before));
    const past = this.earlierProperties(earlier);
    const added = new Set(Object.keys(after).filter((name) => name !== KEY && after[name] !== undefined));
    for (const name of names) added.delete(name);

    const entries = container.entries.map((entry, index): Entry | undefined => {
      const [name, property] = [names[index], properties[index]];
      const [old, value, valueNode] = [childOf(before, name), childOf(after, name), property.children?.[1]];
      if (!valueNode) return entry;
      if (value === undefined && old !== undefined) {
        if (past.get(name)?.node.type === "null") return past.get(name)?.entry;
        // A property that goes as an equal one comes has been renamed, as has a text that differs only in its braces.
        const isRenamed = (other: string) => isEqual(old, after[other]) || outsideBraces(other) === outsideBraces(name);
        const newName = [...added].find((other) => !past.has(other) && isRenamed(other));
        if (newName === undefined) return undefined;
        added.delete(newName);
        const colon = this.text.slice(property.offset, valueNode.offset).slice(property.children?.[0].length);
        const text = this.value(valueNode, old, after[newName] ?? null, [...position.names, newName]);
        return { ...entry, body: JSON.stringify(newName) + colon + text };
      }
      // Of two properties with one name, the last counts.
      if (value === undefined || names.includes(name, index + 1)) return entry;
      const label = this.text.slice(property.offset, valueNode.offset);
      return { ...entry, body: label + this.value(valueNode, old, value, [...position.names, name], past.get(name)) };
    });
    const kept = passHeadingsOn(container, entries).flatMap((entry, i) => (entry ? { name: names[i], entry } : []));

    const returned = new Set<Entry>();
    let place = 0;
    for (const [name, { entry, value }] of past) {
      if (isEqual(value, after[name]) && added.delete(name)) {
        kept.splice(place, 0, { name, entry });
        returned.add(entry);
      }
      place = kept.findIndex((other) => other.name === name) + 1 || place;
    }
    const indent = indentOf(container, position);
    for (const name of added) {
      const text = print(after[name] ?? null, this.style, { indent, names: [...position.names, name] });
      kept.push({ name, entry: newEntry(container, `${JSON.stringify(name)}: ${text}`) });
    }
    const all = kept.map(({ entry }) => entry);
    return container.join(takeHeadingsBack(container, all, returned));
  }

  private list(node: Node, before: Json[], after: Json[], position: Position, earlier?: Earlier): string {
    const container = new Container(this.text, node, this.style, position.indent);
    const sources = matchItems(before, after, position.names.at(-1));
    const past = this.earlierItems(earlier, after, position);
    const used = new Set(sources);
    const names = [...position.names, ""];
    const nameAt = (index: number) => childOf(before[index], "name");
    const kept = passHeadingsOn(
      container,
      container.entries.map((entry, index) => (used.has(index) ? entry : undefined)),
      (index, next) => nameAt(index) !== undefined && nameAt(index) === nameAt(next),
    );

    const returned = new Set<Entry>();
    const entries = after.map((value, index): Entry => {
      const [source, was] = [sources[index], past[index]];
      const [entry, child] = [kept[source], node.children?.[source]];
      if (entry && child) return { ...entry, body: this.value(child, before[source], value, names, was) };
      if (!was?.entry || !isEqual(was.value, value)) {
        return newEntry(container, print(value, this.style, { indent: indentOf(container, position), names }));
      }
      const back = { ...was.entry, lead: was.entry.lead || container.separator };
      returned.add(back);
      return back;
    });
    return container.join(takeHeadingsBack(container, entries, returned));
  }

  /** One value that stands for a list gets brackets once it has company. */
  private listOfOne(node: Node, before: Json, after: Json[], position: Position, earlier?: Earlier): string {
    const sources = matchItems([before], after);
    if (sources.join() === "0") {
      return this.value(node, before, after[0], position.names, this.earlierItems(earlier, after, position)[0]);
    }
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

  private earlierProperties(earlier: Earlier | undefined): Map<string, Earlier & { entry: Entry }> {
    const value = earlier?.value;
    if (earlier?.node.type !== "object" || !isObject(value)) return new Map();
    const { entries } = new Container(this.undone.text, earlier.node, this.style, "");
    return new Map(
      earlier.node.children?.map((property, index) => {
        const name = canonicalName(property, value);
        return [name, { node: property.children?.[1] ?? property, value: childOf(value, name), entry: entries[index] }];
      }),
    );
  }

  /** By their index in `after`. One value that stood for a list had no entry. */
  private earlierItems(
    earlier: Earlier | undefined,
    after: Json[],
    { names }: Position,
  ): ((Earlier & { entry?: Entry }) | undefined)[] {
    if (!earlier || !Array.isArray(earlier.value)) return [];
    const { node, value } = earlier;
    const isList = node.type === "array";
    const entries = isList ? new Container(this.undone.text, node, this.style, "").entries : [];
    const nodes = isList ? (node.children ?? []) : [node];
    return matchItems(value, after, names.at(-1)).map(
      (index) => nodes[index] && { node: nodes[index], value: value[index], entry: entries[index] },
    );
  }

  private indentAt({ offset }: Node): string {
    let start = offset;
    while (start > 0 && !"\r\n".includes(this.text[start - 1])) start--;
    return /^[ \t]*/.exec(this.text.slice(start, offset))?.[0] ?? "";
  }
}

const sourceOf = ({ offset, length }: Node, text: string): string => text.slice(offset, offset + length);

const outsideBraces = (text: string): string => text.replace(/\{[^{}]+\}/g, "{}");

const newEntry = ({ separator }: Container, body: string): Entry => ({
  lead: separator,
  body,
  beforeComma: "",
  trail: "",
});

const indentOf = ({ separator }: Container, { indent }: Position): string =>
  /[\r\n]([ \t]*)$/.exec(separator)?.[1] ?? indent;
