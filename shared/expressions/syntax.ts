import jsep from "jsep";

export const MAX_LENGTH = 1000;
export const MAX_DEPTH = 50;

export class ExpressionError extends Error {
  constructor(
    message: string,
    /** Where in the text, from 0. */
    readonly at: number,
    /** A name that is not known, with those that it may be a typo for. */
    readonly unknown?: { name: string; among: readonly string[] },
  ) {
    super(message);
  }
}

/** A node of jsep's tree, with where it starts and ends. An operation has neither unless it is in parentheses. */
export type Syntax = jsep.CoreExpression & { at?: number; end?: number };

export const startOf = (node: Syntax): number => node.at ?? startOf((node.left ?? node.test) as Syntax);
export const endOf = (node: Syntax): number => node.end ?? endOf((node.right ?? node.alternate) as Syntax);

jsep.addBinaryOp("or", jsep.binary_ops["||"]);
jsep.addBinaryOp("and", jsep.binary_ops["&&"]);
jsep.addUnaryOp("not");

/** The class that jsep exports, and that its typings leave out. */
declare class Jsep {
  constructor(text: string);
  index: number;
  readonly expr: string;
  readonly char: string;
  gobbleSpaces(): void;
  gobbleExpression(): Syntax | false;
  gobbleExpressions(): Syntax[];
  gobbleToken(): Syntax | false;
  gobbleIdentifier(): Syntax;
  throwError(message: string): never;
}

/** Adds positions and a limit, and refuses the lists, such as `a b` and `a; b`, that jsep takes. */
class Parser extends (jsep as unknown as { Jsep: typeof Jsep }).Jsep {
  private depth = 0;

  override gobbleExpressions(): Syntax[] {
    const node = this.gobbleExpression();
    const isAtEnd = this.char === "" || (this.char === ")" && this.depth > 0);
    if (node && isAtEnd) return [node];
    return this.throwError(isAtEnd ? "Expected expression" : "Unexpected");
  }

  override gobbleToken(): Syntax | false {
    this.gobbleSpaces();
    const at = this.index;
    if (this.depth++ > MAX_DEPTH)
      throw new ExpressionError(`this is nested more than ${MAX_DEPTH} deep, which is the limit.`, at);
    const node = super.gobbleToken();
    this.depth--;
    if (!node) return node;
    // What stands before a dot or a call, such as `this` in `this.x`, is no token of its own.
    for (let head: Syntax | undefined = node; head; head = (head.object ?? head.callee) as Syntax | undefined)
      head.at ??= at;
    return Object.assign(node, { at, end: this.index });
  }

  override gobbleIdentifier(): Syntax {
    const at = this.index;
    return Object.assign(super.gobbleIdentifier(), { at });
  }

  override throwError(message: string): never {
    throw new ExpressionError(reword(message, this.expr.slice(this.index)), this.index);
  }
}

/** One of jsep's messages, in the words that the other diagnostics use. */
function reword(message: string, rest: string): string {
  if (/^=[<>]/.test(rest)) return `write "${rest[1]}=", not "${rest.slice(0, 2)}".`;
  if (rest.startsWith("=")) return 'an expression cannot assign. Write "==" to compare.';
  if (/^[{}]/.test(rest)) return "braces belong in the text of a say or a sign. Leave them out here.";
  if (message.startsWith("Unclosed quote")) return "a closing quote is missing.";
  if (message.startsWith("Variable names")) return 'an operator is missing after the number, as in "2 * x".';
  if (/^(Unclosed \(|Expected \))/.test(message)) return 'a closing ")" is missing.';
  if (message === "Expected :") return 'the ":" of "a ? b : c" is missing.';
  if (rest === "" || /^(Expected expression|missing)/.test(message)) return "a value is missing here.";
  if (/^,\d/.test(rest)) return 'unexpected ",". Write a fraction as 1.5.';
  const [word] = rest.match(/^[\p{L}\d_]+/u) ?? [];
  if (word === undefined) return `unexpected ${JSON.stringify([...rest][0])}.`;
  if (/^(and|or)$/i.test(word))
    return word === rest ? "a value is missing after this." : `write "${word.toLowerCase()}".`;
  return `an operator is missing before ${JSON.stringify(word)}.`;
}

export function parseSyntax(text: string): Syntax {
  if (text.length <= MAX_LENGTH) return new Parser(text).gobbleExpressions()[0];
  throw new ExpressionError(`an expression may have ${MAX_LENGTH} characters, and this has ${text.length}.`, 0);
}
