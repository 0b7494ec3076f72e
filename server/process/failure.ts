export const ExitCode = { atFault: 1, wrongUsage: 2 } as const;

/** Ends a command with a message and no stack trace. */
export class Failure extends Error {
  /** 1 when the game or the check is at fault, 2 for wrong usage. */
  constructor(
    message: string,
    readonly exitCode: number = ExitCode.atFault,
  ) {
    super(message);
  }
}
