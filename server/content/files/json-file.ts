import { printParseErrorCode, visit } from "jsonc-parser";
import { LIMITS } from "../../../shared/format/limits.ts";
import type { SourceDiagnostic } from "../../../shared/format/resolve/reader.ts";
import { type Fields, formatPath, pathOf } from "../../../shared/format/resolve/source-path.ts";
import { quote } from "../../../shared/format/resolve/spelling.ts";
import { decode } from "./decode.ts";
import { type Diagnostic, isError } from "./diagnostic.ts";
import { requireHeap } from "./heap.ts";
import { JsonOffsets } from "./json-offsets.ts";
import { countColons, parsePlainJson } from "./plain-json.ts";
import { explainSyntax } from "./syntax-errors.ts";

const OPTIONS = { allowTrailingComma: true };
const MOST_SYNTAX_ERRORS = 20;
/** Of the heap, at the peak of loading. */
const BYTES_PER_KEY = 250;

/** One file's text, which can be parsed as JSON with comments and can tell where a value is. */
export class JsonFile {
  readonly text: string;
  readonly problems: Diagnostic[] = [];
  private offsets?: JsonOffsets;
  private lineStarts?: number[];

  constructor(
    readonly path: string,
    content: Uint8Array | string,
  ) {
    const { text, fault } = typeof content === "string" ? { text: content, fault: undefined } : decode(content);
    // Some tools add a second byte-order mark, or end a file with Ctrl-Z or padding.
    let end = text.length;
    while (text[end - 1] === "\0" || text[end - 1] === "\x1a") end--;
    this.text = text.slice(0, end).replace(/^\uFEFF+/, "");
    if (fault) this.report("error", fault.offset, fault.message);
  }

  /** The file's value, or nothing if it has an error, which is then among `problems`. */
  parse(): unknown {
    if (this.problems.some(isError)) return undefined;
    requireHeap(BYTES_PER_KEY * countColons(this.text));
    const plain = parsePlainJson(this.text);
    if (plain !== undefined) return plain;
    const root: unknown[] = [];
    const open: (unknown[] | Fields)[] = [root];
    let key = "";
    const add = (value: unknown): void => {
      const parent = open[open.length - 1];
      if (Array.isArray(parent)) parent.push(value);
      else if (key === "__proto__") Object.defineProperty(parent, key, { value, enumerable: true, configurable: true });
      else parent[key] = value;
    };
    const begin = (container: unknown[] | Fields, offset: number): void => {
      add(container);
      if (open.push(container) <= LIMITS.nesting + 1) return;
      this.report(
        "error",
        offset,
        `lists and objects are nested more than ${LIMITS.nesting} deep, which is the limit.`,
      );
      throw new StopParsing();
    };
    try {
      visit(
        this.text,
        {
          onObjectBegin: (offset) => begin({}, offset),
          onArrayBegin: (offset) => begin([], offset),
          onObjectEnd: () => void open.pop(),
          onArrayEnd: () => void open.pop(),
          onLiteralValue: (value) => add(typeof value === "string" ? value.normalize() : value === 0 ? 0 : value),
          onObjectProperty: (name, offset) => {
            key = name.normalize();
            if (!Object.hasOwn(open[open.length - 1], key) || this.problems.length > LIMITS.problems) return;
            this.report("warning", offset, `${quote(key)} is given twice, and the last one counts.`);
          },
          onError: (code, offset, length) => this.syntaxError(printParseErrorCode(code), offset, length),
        },
        OPTIONS,
      );
    } catch (error) {
      if (!(error instanceof StopParsing)) throw error;
    }
    return this.problems.some(isError) ? undefined : root[0];
  }

  /** A diagnostic about a value that is not there points at the nearest thing around it. */
  locate(diagnostic: SourceDiagnostic): Diagnostic {
    this.offsets ??= new JsonOffsets(this.text);
    return {
      severity: diagnostic.severity,
      file: this.path,
      ...this.position(
        this.offsetIn(this.offsets.find(pathOf(diagnostic.place), diagnostic.aboutKey), diagnostic.place.offset),
      ),
      message: describe(diagnostic),
    };
  }

  /** Where a character of a string is in the file, in which it may follow escapes. */
  private offsetIn(start: number, index: number | undefined): number {
    if (index === undefined || this.text[start] !== '"') return start;
    let offset = start + 1;
    for (let i = 0; i < index; i++) offset += this.text[offset] !== "\\" ? 1 : this.text[offset + 1] === "u" ? 6 : 2;
    return offset;
  }

  private syntaxError(code: string, offset: number, length: number): void {
    const fault = explainSyntax(this.text, code, offset, length);
    if (!fault) return;
    const errors = this.problems.filter(isError);
    const repeats = errors.at(-1)?.line === this.position(offset).line;
    if (!repeats) this.report("error", offset, fault.message);
    // After most errors the parser cannot recover, and its later errors would mislead.
    if (repeats || !fault.recoverable || errors.length >= MOST_SYNTAX_ERRORS) throw new StopParsing();
  }

  private report(severity: Diagnostic["severity"], offset: number, message: string): void {
    this.problems.push({ severity, file: this.path, ...this.position(offset), message });
  }

  private position(offset: number): { line: number; column: number } {
    this.lineStarts ??= [0, ...Array.from(this.text.matchAll(/\r*\n|\r/g), (end) => end.index + end[0].length)];
    const index = this.lineStarts.findLastIndex((start) => start <= offset);
    return { line: index + 1, column: offset - this.lineStarts[index] + 1 };
  }
}

class StopParsing extends Error {}

export function describe({ place, message }: SourceDiagnostic): string {
  const path = formatPath(place);
  return path ? `${path}: ${message}` : message;
}
