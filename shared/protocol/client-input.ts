import type { z } from "zod";
import { ClientError } from "./client-error.ts";
import type { ErrorCode } from "./errors.ts";

const QUOTE_LENGTH = 60;
const DETAIL_LENGTH = 200;
/** Control characters, halves of surrogate pairs, and the marks that would reorder the text around a name. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u202a-\u202e\u2066-\u2069]/gu;

/** A client's value in the schema's shape, or a `ClientError` that names the field at fault. */
export function parseOrRefuse<T>(schema: z.ZodType<T>, value: unknown, code: ErrorCode, subject: string): T {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const faults = result.error.issues.map(({ path, message }) => `${[subject, ...path].join(".")}: ${message}`);
  throw new ClientError(code, faults.join("; ").slice(0, DETAIL_LENGTH));
}

export function unknownMessage(type: string | number): ClientError {
  return new ClientError("bad_message", `There is no message type ${quote(type)}.`);
}

/** A name or a chat line as one printable line. Markup is left alone, since clients show it as text. */
export function oneLine(text: string): string {
  return text.replace(/\s+/g, " ").replace(UNPRINTABLE, "").normalize("NFC").trim();
}

export function codePoints(text: string): number {
  return [...text].length;
}

/** A client's own text, made short and safe enough to repeat in an error. */
export function quote(text: string | number): string {
  return JSON.stringify(String(text).slice(0, QUOTE_LENGTH));
}
