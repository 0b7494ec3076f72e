// `1 < x < 9` is valid, but compares the 1 or 0 of `1 < x` with 9.
import jsep from "jsep";
import { endOf, parseSyntax, type Syntax, startOf } from "./syntax.ts";

const isComparison = (node: Syntax): node is Syntax & jsep.BinaryExpression =>
  node.type === "BinaryExpression" && /^([<>]=?|[=!]==?)$/.test(node.operator);

/** The comparisons that end in this one, from the left. Parentheses, which give a node its `at`, break a chain. */
function linksOf(node: Syntax): jsep.BinaryExpression[] {
  if (!isComparison(node)) return [];
  const left = node.left as Syntax;
  const isLinked =
    isComparison(left) && left.at === undefined && jsep.binary_ops[left.operator] === jsep.binary_ops[node.operator];
  return [...(isLinked ? linksOf(left) : []), node];
}

function nodesIn(node: Syntax): Syntax[] {
  const children = Object.values(node).flat() as Syntax[];
  return [node, ...children.filter((child) => typeof child === "object" && child !== null).flatMap(nodesIn)];
}

/** The first chain of comparisons in a valid expression, with what its author meant. */
export function chainedComparisonIn(text: string): { at: number; typed: string; meant: string } | undefined {
  const chain = nodesIn(parseSyntax(text)).find((node) => linksOf(node).length > 1);
  if (!chain) return undefined;
  const links = linksOf(chain);
  const operands = [links[0].left, ...links.map(({ right }) => right)] as Syntax[];
  const between = (first: Syntax, last = first) => text.slice(startOf(first), endOf(last)).trim();
  const pairs = links.map(({ operator }, i) => `${between(operands[i])} ${operator} ${between(operands[i + 1])}`);
  return { at: startOf(operands[0]), typed: between(operands[0], operands[links.length]), meant: pairs.join(" and ") };
}
