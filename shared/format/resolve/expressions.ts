// Checks expressions against the names that a game has. It needs no files, so an editor can check as the author types.
import { BRACE_TYPES, bracesIn } from "../../expressions/braces.ts";
import { chainedComparisonIn } from "../../expressions/chained-comparisons.ts";
import { parseExpression } from "../../expressions/parse.ts";
import { ExpressionError } from "../../expressions/syntax.ts";
import {
  FUNCTIONS,
  isIn,
  MEASURES,
  OBJECTS,
  PROPERTIES,
  type Signature,
  type Term,
  termsIn,
} from "../../expressions/vocabulary.ts";
import { DEFAULT_KEYS } from "../../input/buttons.ts";
import { counterNames } from "../counter-names.ts";
import type { Game } from "../game.ts";
import type { Reader } from "./reader.ts";
import type { SourcePath } from "./source-path.ts";
import { advice, either, nearest, quote } from "./spelling.ts";

export interface GameNames {
  counters: Iterable<string> & { has(name: string): boolean };
  teams: readonly string[];
}

export interface ExpressionProblem {
  /** Where in the text, from 0. */
  at: number;
  message: string;
}

/** Where an expression stands: for a number or a condition, in a target's `where`, or between braces. */
export type ExpressionUse = "expression" | "where" | "braces";

export const gameNames = ({ config, presets, levels }: Pick<Game, "config" | "presets" | "levels">): GameNames => ({
  counters: counterNames(config, [...presets, ...levels.flatMap(({ variants }) => variants)]),
  teams: config.teams.map(({ name }) => name),
});

/** The first thing that is wrong with an expression, if anything is. */
export function checkExpression(
  text: string,
  names: GameNames,
  use: ExpressionUse = "expression",
): ExpressionProblem | undefined {
  try {
    for (const term of termsIn(parse(text, use))) checkTerm(term, text, names, use);
    return undefined;
  } catch (error) {
    if (!(error instanceof ExpressionError)) throw error;
    const { at, message, unknown } = error;
    const fix = unknown && (advice(unknown.name, unknown.among) || ` Use ${either(unknown.among)}.`);
    return { at, message: message + (fix ?? "") };
  }
}

const parse = (text: string, use: ExpressionUse): Term =>
  parseExpression(text, use === "braces" ? BRACE_TYPES : undefined);

function checkTerm(term: Term, text: string, { counters, teams }: GameNames, use: ExpressionUse): void {
  if (term.kind === "object" && term.name === "it" && use !== "where") {
    throw new ExpressionError('"it" stands only in the "where" of a target. Write "self" or "other".', term.at);
  }
  if (term.kind === "counter" && !counters.has(term.name)) {
    throw new ExpressionError(unknownName(term, text, [...counters]), term.at);
  }
  for (const { value: name, at } of textsFor(term, "team")) {
    if (teams.includes(name)) continue;
    throw new ExpressionError(
      `no team ${quote(name)}.${advice(name, teams) || ' List it in "teams" in config.json.'}`,
      at,
    );
  }
}

function unknownName({ name, of, at }: Term & { kind: "counter" }, text: string, counters: string[]): string {
  const longer = counters.find(
    (counter) => counter.length > name.length && /[\s-]/.test(counter) && text.startsWith(counter, at),
  );
  if (longer)
    return `an expression cannot name the counter ${quote(longer)}. Rename it ${quote(longer.replace(/[\s-]/g, "_"))}.`;
  const unknown = `unknown name ${quote(name)}.`;
  if (!of && isIn(PROPERTIES, name)) return `${unknown} Say whose, as in self.${name}.`;
  if (!of && isIn(FUNCTIONS, name)) return `${unknown} Write it as in ${FUNCTIONS[name].example}.`;
  const known = [...counters, ...Object.keys(of ? PROPERTIES : { ...MEASURES, ...OBJECTS })];
  if (nearest(name, known)) return unknown + advice(name, known);
  return `${unknown} If it is a counter, change it with an action or declare it in "counters" in config.json.`;
}

/** The texts that a call gives for its parameters of one kind. */
function textsFor(term: Term, kind: "tag" | "team"): (Term & { kind: "text" })[] {
  if (term.kind !== "call") return [];
  const { takes }: Signature = FUNCTIONS[term.name];
  return term.operands.filter((_, i) => takes[i] === kind).filter((operand) => operand.kind === "text");
}

/** Checks every expression that the reader has met. In braces a fault is a warning, since the text shows as typed. */
export function checkExpressions(reader: Reader, game: Game, unparsed: string): void {
  const found = reader.references.filter(({ role }) => role === "expression" || role === "where" || role === "text");
  if (found.length === 0) return;
  const { counters, teams } = gameNames(game);
  // A counter may be written by a level that is left out, or by a file that has an error of its own.
  const isWhole = reader.errors === 0 && !unparsed && !reader.isExcerpt;
  const names = { teams, counters: isWhole ? counters : Object.assign(new Set(counters), { has: () => true }) };
  const inputs = new Set([...Object.keys(DEFAULT_KEYS), ...Object.values(game.keys), ...reader.inputs.values()]);

  function check(text: string, use: ExpressionUse, place: SourcePath, start = 0): void {
    const problem = checkExpression(text, names, use);
    const placeAt = (at: number): SourcePath => ({ ...place, offset: start + at });
    if (!problem) {
      for (const { value, at } of termsIn(parse(text, use)).flatMap((term) => textsFor(term, "tag"))) {
        reader.references.push({ role: "tag", name: value, place: placeAt(at) });
      }
      const chain = chainedComparisonIn(text);
      if (chain) {
        const message = `${quote(chain.typed)} compares the 1 or 0 of its first comparison with what follows.`;
        reader.warn(placeAt(chain.at), `${message} Write ${chain.meant}.`);
      }
    } else if (use !== "braces") reader.error(placeAt(problem.at), problem.message);
    else {
      const key = nearest(text, inputs);
      reader.warn(
        placeAt(problem.at),
        `${quote(`{${text}}`)} shows as typed: ${key ? `did you mean the key {${key}}?` : problem.message}`,
      );
    }
  }
  for (const { role, name: text, place } of found) {
    if (reader.hasTooManyErrors) return;
    if (role === "expression" || role === "where") check(text, role, place);
    else
      for (const part of bracesIn(text))
        if (!inputs.has(part.text) && !reader.full) check(part.text, "braces", place, part.at);
  }
}
