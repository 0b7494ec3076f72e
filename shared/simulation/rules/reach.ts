import { parseExpression } from "../../expressions/parse.ts";
import type { Term } from "../../expressions/vocabulary.ts";

const UNBOUNDED = Number.POSITIVE_INFINITY;
const reaches = new WeakMap<object, number>();

/** How far beyond its owner's box a target's `within` and `where` let an object be, as far as can be told. */
export function reachOf(target: { within?: number; where?: string }): number {
  const { within = UNBOUNDED, where } = target;
  if (where === undefined) return within;
  const reach = reaches.get(target) ?? Math.min(within, reachOfTest(parseExpression(where)));
  reaches.set(target, reach);
  return reach;
}

/** From tests that must all hold, such as `distance(self, it) < 40`, or `abs(it.x - self.x) < 40` on both axes. */
function reachOfTest(test: Term): number {
  const most = { distance: UNBOUNDED, x: UNBOUNDED, y: UNBOUNDED };
  for (const part of partsOf(test)) {
    // It would draw a number for the objects that are far off too.
    if (usesChance(part)) break;
    const [lesser, greater] = operandsOf(part, "<", "<=") ?? operandsOf(part, ">", ">=")?.slice().reverse() ?? [];
    const gap = lesser && gapIn(lesser);
    if (gap && greater.kind === "number") most[gap] = Math.min(most[gap], greater.value);
  }
  return Math.min(most.distance, Math.max(most.x, most.y));
}

/** Which gap between `self` and `it` a term measures, if any. */
function gapIn(term: Term): "distance" | "x" | "y" | undefined {
  if (areSelfAndIt(operandsOf(term, "distance") ?? [])) return "distance";
  const [difference] = operandsOf(term, "abs") ?? [];
  const [a, b] = (difference && operandsOf(difference, "-")) ?? [];
  if (a?.kind !== "property" || b?.kind !== "property" || a.name !== b.name) return undefined;
  return (a.name === "x" || a.name === "y") && areSelfAndIt([a.of, b.of]) ? a.name : undefined;
}

const areSelfAndIt = (terms: readonly Term[]): boolean =>
  ["self", "it"].every((name) => terms.some((term) => term.kind === "object" && term.name === name));

const operandsOf = (term: Term, ...names: string[]): readonly Term[] | undefined =>
  "operands" in term && names.includes(term.name) ? term.operands : undefined;

const partsOf = (test: Term): Term[] => operandsOf(test, "&&")?.flatMap(partsOf) ?? [test];

const usesChance = (term: Term): boolean =>
  "operands" in term
    ? term.name === "random" || term.operands.some(usesChance)
    : "of" in term && term.of !== undefined && usesChance(term.of);
