import { parseExpression } from "./parse.ts";
import { ExpressionError } from "./syntax.ts";
import { type Term, termsIn } from "./vocabulary.ts";

/** The value of each expression in a text, by what stands between its braces. A translation is filled in from these. */
export type TextValues = Record<string, number | string>;

/** What stands between each pair of braces in a text, and where it starts. */
export const bracesIn = (text: string): { text: string; at: number }[] =>
  Array.from(text.matchAll(/\{([^{}]+)\}/g), (match) => ({ text: match[1], at: match.index + 1 }));

export const BRACE_TYPES = ["number", "text"] as const;

/** The expression between two braces. There is none in `{1}`, or in what is at fault: those show as typed. */
export function parseBraces(text: string, counters: ReadonlySet<string>): Term | undefined {
  try {
    const term = parseExpression(text, BRACE_TYPES);
    const parts = termsIn(term);
    const isConstant = parts.every(({ kind }) => kind === "number" || kind === "text" || kind === "operator");
    return isConstant || parts.some((part) => part.kind === "counter" && !counters.has(part.name)) ? undefined : term;
  } catch (error) {
    if (error instanceof ExpressionError) return undefined;
    throw error;
  }
}
