import { quote } from "../../../shared/format/resolve/spelling.ts";

interface SyntaxFault {
  message: string;
  /** The parser recovers from it. */
  recoverable?: boolean;
}

const MESSAGES: Record<string, string> = {
  InvalidNumberFormat: "this number is malformed.",
  UnexpectedEndOfNumber: "this number is cut short. Write 1.0 or 1, not 1.",
  PropertyNameExpected: "expected a key in double quotes.",
  ValueExpected: "expected a value.",
  ColonExpected: 'expected ":" after the key.',
  CloseBraceExpected: 'a "}" is missing.',
  CloseBracketExpected: 'a "]" is missing.',
  EndOfFileExpected: "there is more after the end of the value. Put several values in a list: [ …, … ].",
  UnexpectedEndOfComment: 'this comment is never closed with "*/".',
  UnexpectedEndOfString: "this text has no closing quote on its line.",
};

/** Names the cause of one of the parser's errors, or nothing if the meaning is plain all the same. */
export function explainSyntax(text: string, code: string, offset: number, length: number): SyntaxFault | undefined {
  const token = text.slice(offset, offset + length);
  const before = text.slice(Math.max(0, offset - 40), offset);
  if (text.trim() === "") return { message: "the file is empty. The least that it can hold is {}." };
  if (code === "InvalidCharacter") {
    return /[^\P{Cc}\t]/u.test(token) ? { message: "this text holds a control character." } : undefined;
  }
  // The parser skips a stray unbreakable or zero-width space, which is all that it should do.
  if (code === "InvalidSymbol" && /^[\s\u200B]+$/.test(token)) return undefined;
  if (code === "InvalidEscapeCharacter" || code === "InvalidUnicode") {
    return { message: 'a backslash in JSON starts an escape. In a path, write "/" or "\\\\".', recoverable: true };
  }
  if (/^[“”„‘’«»]/.test(token) || (code === "UnexpectedEndOfString" && /[“”]/.test(token))) {
    return { message: 'these are curly quotes, as a word processor makes. Use straight double quotes (").' };
  }
  if (/^\d/.test(token) && /\d,$/.test(before)) {
    return { message: "this looks like a decimal comma or a thousands separator. Write 1.5 or 1500, with no comma." };
  }
  if (code === "InvalidSymbol") return { message: explainSymbol(token) };
  if (code === "CommaExpected" && token !== "") {
    if (/^\d/.test(token) && /(?<![\d.])0$/.test(before)) return { message: "a number cannot start with 0." };
    if (token === "]" || token === "}") return { message: `this ${quote(token)} does not match what is open.` };
    return { message: "a comma is missing before this.", recoverable: /^["{[]/.test(token) };
  }
  return {
    message:
      token === "" ? "the file ends too early: a closing bracket is missing." : (MESSAGES[code] ?? "this is not JSON."),
  };
}

function explainSymbol(token: string): string {
  if (token.startsWith("'")) return `JSON has no single quotes. Use double quotes (").`;
  if (/^(<{7}|={7}|>{7})/.test(token)) return "this is the mark of a merge conflict.";
  if (token.startsWith("#")) return 'a comment starts with "//", and a colour goes in double quotes.';
  if (/^(true|false|null)$/i.test(token)) return `write ${token.toLowerCase()} in lower case.`;
  if (token.startsWith("```")) return "this is a Markdown code fence. Keep only what is between the fences.";
  if (/^([+.−-]|NaN$|Infinity$)/.test(token))
    return `${quote(token)} is not a JSON number. Write it like 0.5, 5 or -5.`;
  return `${quote(token)} is not JSON. Keys and text go in double quotes.`;
}
