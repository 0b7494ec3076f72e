// A comment above an entry goes with it, unless it is a heading. That passes to the next entry, and back on an undo.
import type { Container, Entry } from "./container.ts";

const LINE_END = /\r\n|\r|\n/;

/** The start of a lead that a pattern matches. Line ends inside comments do not count. */
function startOf(lead: string, pattern: RegExp): string {
  const masked = lead.replace(/\/\/[^\r\n]*|\/\*.*?\*\//gs, (comment) => "/".repeat(comment.length));
  return lead.slice(0, pattern.exec(masked)?.[0].length ?? 0);
}

/** The whole lines of comments, and the empty ones, above an entry. */
const linesAbove = (lead: string): string => startOf(lead, /^.*?(?=(\r\n|\r|\n)[^\r\n]*$)/s);

/** Those as far as the last empty line. */
const linesSetApart = (lead: string): string => startOf(lead, /^.*(\r\n|\r(?!\n)|\n)[ \t]*(?=[\r\n])/s);

/**
 * `entries` are the container's, with gaps for those removed. A heading is set apart by an empty line, or stands over a
 * run of entries that `areAlike`.
 */
export function passHeadingsOn(
  container: Container,
  entries: (Entry | undefined)[],
  areAlike: (index: number, next: number) => boolean = () => false,
): (Entry | undefined)[] {
  let left = "";
  const kept = entries.map((entry, index) => {
    const lead = joinLines(left, container.entries[index].lead);
    const headsRun = areAlike(index, index + 1) && !linesAbove(container.entries[index + 1].lead);
    left = entry ? "" : headsRun ? linesAbove(lead) : linesSetApart(lead);
    if (!left.trim()) left = "";
    return entry && { ...entry, lead };
  });
  container.tail = joinLines(left, container.tail);
  return kept;
}

/** Takes the headings of the entries that have `returned` off what follows them. */
export function takeHeadingsBack(container: Container, entries: Entry[], returned: ReadonlySet<Entry>): Entry[] {
  let leads: string[] = [];
  const result = entries.map((entry) => {
    if (returned.has(entry)) {
      leads.push(entry.lead);
      return entry;
    }
    const lead = leads.reduce(withoutHeading, entry.lead);
    leads = [];
    return { ...entry, lead };
  });
  container.tail = leads.reduce(withoutHeading, container.tail);
  return result;
}

function withoutHeading(lead: string, ownersLead: string): string {
  const isThere = (lines: string) => lines.trim() && lead.startsWith(lines) && /^[\r\n]/.test(lead.slice(lines.length));
  return lead.slice([linesAbove(ownersLead), linesSetApart(ownersLead)].find(isThere)?.length ?? 0);
}

const joinLines = (lines: string, rest: string): string =>
  !lines || /^[\r\n]/.test(rest) ? lines + rest : lines + (LINE_END.exec(lines)?.[0] ?? "\n") + rest;
