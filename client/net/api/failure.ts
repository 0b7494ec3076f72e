import type { ErrorCode } from "../../../shared/protocol/errors.ts";

/** Something that the player must be told, as a code for the error dialog. */
export class Failure extends Error {
  constructor(
    readonly code: ErrorCode,
    /** Lines for a game's author, shown as they are. */
    readonly details: string[] = [],
  ) {
    super(code);
  }
}

export function asFailure(error: unknown, otherwise: ErrorCode): Failure {
  if (error instanceof Failure) return error;
  console.error(error);
  return new Failure(otherwise);
}

/** How long the server may stay silent before it counts as down. */
export const TIMEOUT_MS = 10_000;
