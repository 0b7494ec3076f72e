// Reads a condition, in either of its forms, as values that are compared with numbers.

import type { Term } from "../../../shared/expressions/vocabulary.ts";
import { type Fields, isFields } from "../../../shared/format/resolve/source-path.ts";
import type { Comparison, Condition } from "../../../shared/schema/conditions.ts";
import type { GameLogic } from "./logic.ts";

const SIGNS = { equals: "==", atLeast: ">=", atMost: "<=", above: ">", below: "<" } as const;
export type Sign = (typeof SIGNS)[keyof typeof SIGNS];
const MIRRORED: Record<Sign, Sign> = { "==": "==", ">=": "<=", "<=": ">=", ">": "<", "<": ">" };

export interface Bound {
  sign: Sign;
  value: number;
}

/** A value compared with a number. */
export interface Test extends Bound {
  /** The same for two tests of the same value. */
  identity: unknown;
  name: string;
  isCounter: boolean;
  /** What is counted, in a test of a count. */
  tag?: string;
  /** With `of`, which may name nobody or add up several. */
  hasTarget: boolean;
}

function testsOfComparison(comparison: Comparison): Test[] {
  const { measure, tag, name, of } = comparison;
  const identity = measure === "random" ? comparison : JSON.stringify([measure, tag, name, of]);
  const isCounter = measure === "counter";
  const subject = {
    identity,
    name: isCounter ? String(name) : measure,
    isCounter,
    tag: measure === "count" ? tag : undefined,
    hasTarget: of !== undefined,
  };
  return Object.entries(SIGNS).flatMap(([key, sign]) => {
    const value = comparison[key as keyof typeof SIGNS];
    return value === undefined ? [] : { ...subject, sign, value };
  });
}

/** The parts of an expression that must all hold. */
const partsOf = (term: Term): Term[] =>
  term.kind === "operator" && term.name === "&&" ? term.operands.flatMap(partsOf) : [term];

function numberIn(term: Term): number | undefined {
  if (term.kind === "number") return term.value;
  const negated = term.kind === "operator" && term.name === "negate" ? numberIn(term.operands[0]) : undefined;
  return negated === undefined ? undefined : -negated;
}

function testsOfTerm(term: Term): Test[] {
  if (term.kind !== "operator" || !(term.name in MIRRORED)) return [];
  const [left, right] = term.operands;
  const isMirrored = numberIn(left) !== undefined;
  const [subject, value] = isMirrored ? [right, numberIn(left)] : [left, numberIn(right)];
  if (value === undefined || !("name" in subject) || subject.kind === "operator") return [];
  const text = JSON.stringify(subject, (key, item) => (key === "at" ? undefined : item));
  const sign = isMirrored ? MIRRORED[term.name as Sign] : (term.name as Sign);
  const identity = text.includes('"random"') ? subject : text;
  const [counted] = subject.kind === "call" && subject.name === "count" ? subject.operands : [];
  const tag = counted?.kind === "text" ? counted.value : undefined;
  const isCounter = subject.kind === "counter";
  return [{ identity, name: subject.name, isCounter, tag, hasTarget: "of" in subject, sign, value }];
}

/** Whether all that is within one bound is below all that is within another. */
const isBelow = (a: Bound, b: Bound): boolean =>
  a.sign[0] !== ">" &&
  b.sign[0] !== "<" &&
  (a.value < b.value || (a.value === b.value && (a.sign === "<" || b.sign === ">")));
export const excludes = (a: Bound, b: Bound): boolean => isBelow(a, b) || isBelow(b, a);

/** Each condition of a field: its tests, and of an expression all the parts that must hold. */
export function conditionsAt(logic: GameLogic, fields: Fields, key: string): { tests: Test[]; parts: Term[] }[] {
  const comparisons = ([fields[key]].flat() as Condition[]).filter(
    (one): one is Comparison => isFields(one) && "measure" in one,
  );
  return [
    ...comparisons.map((one) => ({ tests: testsOfComparison(one), parts: [] })),
    ...logic
      .expressionsAt(fields, key)
      .map(({ term }) => ({ tests: partsOf(term).flatMap(testsOfTerm), parts: partsOf(term) })),
  ];
}
