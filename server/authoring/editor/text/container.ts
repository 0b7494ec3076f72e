// The text of a list or an object, cut into entries that can be added, removed and reordered with their comments.
import type { Node } from "jsonc-parser";
import type { Style } from "./print.ts";

export interface Entry {
  /** The space and comments before it. */
  lead: string;
  /** An item, or a property with its name. */
  body: string;
  beforeComma: string;
  /** The rest of its line. */
  trail: string;
}

const TOKENS = /\/\/[^\r\n]*|\/\*.*?\*\/|\r\n|./gs;
const isLineEnd = (token: string): boolean => /^[\r\n]/.test(token);

export class Container {
  readonly entries: Entry[];
  /** What comes before the closing bracket. */
  tail: string;
  private readonly head: string;
  private readonly hasTrailingComma: boolean;
  private readonly firstLead: string;
  /** What an added entry starts with. */
  readonly separator: string;

  constructor(
    private readonly text: string,
    private readonly node: Node,
    private readonly style: Style,
    indent: string,
  ) {
    const children = node.children ?? [];
    const starts = [node.offset + 1, ...children.map(({ offset, length }) => offset + length)];
    const gaps = starts.map((start, i) =>
      cutGap(text.slice(start, children[i]?.offset ?? node.offset + node.length - 1)),
    );
    const end = gaps[children.length];
    // In `[a /* note */]` the comment is the last entry's, and must not pass to one that is added.
    if (children.length > 0 && end.beforeComma === undefined && /^[^\r\n]*\*\/[ \t]*$/.test(end.lead)) {
      [end.trail, end.lead] = [end.lead.trimEnd(), end.lead.slice(end.lead.trimEnd().length)];
    }
    this.head = gaps[0].trail;
    this.entries = children.map(({ offset, length }, i) => {
      const { beforeComma = "", trail } = gaps[i + 1];
      return { lead: gaps[i].lead, body: text.slice(offset, offset + length), beforeComma, trail };
    });
    this.tail = gaps[children.length].lead;
    this.hasTrailingComma = gaps[children.length].beforeComma !== undefined;
    this.firstLead = gaps[0].lead;
    const last = this.entries.at(-1)?.lead;
    const tight = children.length > 1 && last === "" ? "" : " ";
    this.separator =
      last === undefined ? style.lineEnd + indent + style.unit : (/(\r\n|\r|\n)[ \t]*$/.exec(last)?.[0] ?? tight);
  }

  join(entries: readonly Entry[]): string {
    const { text, node, separator } = this;
    const parts = [text[node.offset] + this.head];
    const isInline = (lead: string): boolean => /^[ \t]*$/.test(lead);
    // What follows a comment that runs to the end of its line must start on the next.
    const add = (part: string): void => {
      const isInComment = parts[parts.length - 1].match(TOKENS)?.at(-1)?.startsWith("//");
      parts.push(isInComment && !isLineEnd(part) ? this.style.lineEnd + part : part);
    };
    entries.forEach((entry, index) => {
      let { lead } = entry;
      if (index === 0 && isInline(lead) && isInline(this.firstLead)) lead = this.firstLead;
      else if (index > 0 && lead === "" && entry.body === this.entries[0]?.body) lead = separator;
      const comma = index < entries.length - 1 || this.hasTrailingComma ? "," : "";
      // After a comma, a comment with more on its line would read as the next entry's.
      const isMidLine = isInline(entries[index + 1]?.lead ?? "\n") && entry.trail.endsWith("*/");
      add(lead + entry.body + entry.beforeComma + (isMidLine ? entry.trail + comma : comma));
      if (!isMidLine) parts.push(entry.trail);
    });
    add(
      (entries.length === 0 && !this.head && !this.tail.trim() ? "" : this.tail) + text[node.offset + node.length - 1],
    );
    return parts.join("");
  }
}

/** Divides what lies between two entries among them. */
function cutGap(gap: string): { beforeComma?: string; trail: string; lead: string } {
  const tokens: string[] = gap.match(TOKENS) ?? [];
  const comma = tokens.indexOf(",");
  const rest = tokens.slice(comma + 1);
  const lineEnd = Math.max(0, rest.findIndex(isLineEnd));
  return {
    beforeComma: comma < 0 ? undefined : tokens.slice(0, comma).join(""),
    trail: rest.slice(0, lineEnd).join(""),
    lead: rest.slice(lineEnd).join(""),
  };
}
