import type { Refusal } from "../../../../shared/editing/protocol.ts";

/** Something was not saved, for a reason that the author is told. */
export class Refused extends Error {
  readonly refusal: Refusal;

  constructor(code: Refusal["code"], file: string, detail?: string) {
    super(`${file}: ${detail ?? code}`);
    this.refusal = { code, file, detail };
  }
}

const CODES: Record<string, Refusal["code"]> = {
  ENOSPC: "disk_full",
  EDQUOT: "disk_full",
  EACCES: "read_only",
  EPERM: "read_only",
  EROFS: "read_only",
};

/** The system's own message is left out, since it holds a path on the server. */
export function asRefused(error: unknown, file: string): Refused {
  if (error instanceof Refused) return error;
  const { code, message } = error as NodeJS.ErrnoException;
  return new Refused(CODES[code ?? ""] ?? "failed", file, code ?? message);
}
