// From text to typed terms. Only what is listed here can be said, so nothing of JavaScript is reachable.
import type jsep from "jsep";
import { ExpressionError, parseSyntax, type Syntax, startOf } from "./syntax.ts";
import {
  ARITHMETIC,
  COMPARISONS,
  FUNCTIONS,
  isIn,
  MEASURES,
  OBJECTS,
  type Operator,
  PROPERTIES,
  type Signature,
  type Term,
  type ValueType,
} from "./vocabulary.ts";

const SYNONYMS: Record<string, Operator> = { and: "&&", or: "||", "===": "==", "!==": "!=" };
const BINARY: readonly string[] = [...ARITHMETIC, ...COMPARISONS, "&&", "||"];
const INSTEAD: Record<string, string> = { "&": '"&&"', "|": '"||"', "^": "a * a", "**": "a * a" };
const TYPE_NAMES = { number: "a number", text: "text", object: "an object" };

/** Throws an `ExpressionError`. Any name that is not built in is taken for a counter. */
export function parseExpression(text: string, allowed: readonly ValueType[] = ["number"]): Term {
  return expect(termOf(parseSyntax(text), text), allowed);
}

function expect(term: Term, allowed: readonly ValueType[], example?: string): Term {
  if (allowed.includes(term.type)) return term;
  const fix = example
    ? ` Write it as in ${example}.`
    : term.kind === "object"
      ? ` Name one of its values, as in ${term.name}.x.`
      : term.type === "text" && allowed[0] === "number"
        ? " Text can only be compared, as in self.team == 'red'."
        : "";
  throw new ExpressionError(`expected ${TYPE_NAMES[allowed[0]]}, not ${TYPE_NAMES[term.type]}.${fix}`, term.at);
}

function termOf(expression: jsep.Expression, text: string): Term {
  const node = expression as Syntax;
  const at = startOf(node);
  const number = (operand: jsep.Expression): Term => expect(termOf(operand, text), ["number"]);
  switch (node.type) {
    case "Literal":
      if (typeof node.value === "string") return { kind: "text", type: "text", value: node.value, at };
      if (node.value === null) throw new ExpressionError("there is no null. What is not there is 0.", at);
      if (!Number.isFinite(Number(node.value))) throw new ExpressionError("this number is too large.", at);
      return { kind: "number", type: "number", value: Number(node.value), at };
    case "Identifier":
      return nameTerm(node.name, at);
    case "MemberExpression":
      return memberTerm(node, text);
    case "CallExpression":
      return callTerm(node, text);
    case "UnaryExpression":
      if (node.operator === "+") return number(node.argument);
      if (node.operator === "~") throw new ExpressionError('there is no operator "~".', at);
      return operator(node.operator === "-" ? "negate" : "!", [number(node.argument)], at);
    case "BinaryExpression":
      return binaryTerm(node, text);
    case "ConditionalExpression": {
      const [test, yes] = [number(node.test), termOf(node.consequent, text)];
      return operator("?:", [test, yes, expect(termOf(node.alternate, text), [yes.type])], at, yes.type);
    }
    default:
      throw new ExpressionError(
        node.type === "ThisExpression" ? 'write "self", not "this".' : "an expression has no lists.",
        at,
      );
  }
}

const operator = (name: Operator, operands: Term[], at: number, type: ValueType = "number"): Term => ({
  kind: "operator",
  type,
  name,
  operands,
  at,
});

function nameTerm(name: string, at: number): Term {
  if (isIn(OBJECTS, name)) return { kind: "object", type: "object", name, at };
  if (isIn(MEASURES, name)) return { kind: "measure", type: "number", name, at };
  return { kind: "counter", type: "number", name, at };
}

function memberTerm(node: jsep.MemberExpression, text: string): Term {
  const of = termOf(node.object, text);
  const { name, at = 0 } = node.property as jsep.Identifier & Syntax;
  if (of.kind === "counter" && !of.of) {
    throw new ExpressionError(`no object ${JSON.stringify(of.name)}.`, of.at, {
      name: of.name,
      among: Object.keys(OBJECTS),
    });
  }
  expect(of, ["object"], "self.x");
  if (node.computed) throw new ExpressionError("name a value with a dot, as in self.x.", at);
  if (!isIn(PROPERTIES, name)) return { kind: "counter", type: "number", name, of, at };
  return { kind: "property", type: name === "team" ? "text" : "number", name, of, at };
}

function callTerm(node: jsep.CallExpression, text: string): Term {
  const callee = node.callee as Syntax;
  const at = startOf(node as Syntax);
  const { name } = callee.type === "MemberExpression" ? callee.property : callee;
  if (typeof name !== "string") throw new ExpressionError('an operator is missing before "(", as in 2 * (a + b).', at);
  if (!isIn(FUNCTIONS, name)) {
    throw new ExpressionError(`no function ${JSON.stringify(name)}.`, at, { name, among: Object.keys(FUNCTIONS) });
  }
  const { takes, repeats, example }: Signature = FUNCTIONS[name];
  if (callee.type !== "Identifier") throw new ExpressionError(`a function stands alone, as in ${example}.`, at);
  const given = node.arguments.length;
  if (given < takes.length || (given > takes.length && !repeats)) {
    const wanted = `${takes.length}${repeats ? " or more" : ""} ${takes.length === 1 ? "value" : "values"}`;
    throw new ExpressionError(`${name} takes ${wanted}, not ${given}. Write it as in ${example}.`, at);
  }
  const operands = node.arguments.map((argument, i) => {
    const start = startOf(argument as Syntax);
    if (i > 0 && !text.slice(0, start).trimEnd().endsWith(",")) throw new ExpressionError("a comma is missing.", start);
    const type = takes[i] ?? "number";
    return expect(termOf(argument, text), [type === "tag" || type === "team" ? "text" : type], example);
  });
  return { kind: "call", type: "number", name, operands, at };
}

function binaryTerm(node: jsep.BinaryExpression, text: string): Term {
  const name = SYNONYMS[node.operator] ?? node.operator;
  const [left, right] = [termOf(node.left, text), termOf(node.right, text)];
  const at = startOf(node as Syntax);
  if (!BINARY.includes(name)) {
    const message = `there is no operator "${name}".${name in INSTEAD ? ` Write ${INSTEAD[name]}.` : ""}`;
    throw new ExpressionError(message, text.lastIndexOf(name, startOf(node.right as Syntax)));
  }
  // `not` binds as tightly as `!`, where a reader would expect the opposite.
  if (node.left.operator === "not" && text[at] !== "(" && COMPARISONS.some((sign) => sign === name)) {
    throw new ExpressionError(`"not" applies only to the value after it. Write not (a ${name} b).`, at);
  }
  const type = name === "==" || name === "!=" ? left.type : "number";
  const example = type === "text" ? "self.team == 'red'" : undefined;
  return operator(name, [expect(left, [type]), expect(right, [type], example)], at);
}
