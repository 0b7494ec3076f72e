#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Command, CommanderError } from "commander";
import { ExitCode, Failure } from "../process/failure.ts";
import { PACKAGE_ROOT } from "../process/package-root.ts";
import { bansCommand } from "./bans.ts";
import { devCommand } from "./dev.ts";
import { importCommand } from "./import.ts";
import { inspectCommand } from "./inspect.ts";
import { loadtestCommand } from "./loadtest.ts";
import { newCommand } from "./new.ts";
import { recordsCommand } from "./records.ts";
import { replayCommand } from "./replay.ts";
import { serveCommand } from "./serve.ts";
import { simulateCommand } from "./simulate.ts";
import { testCommand } from "./test.ts";
import { validateCommand } from "./validate.ts";

// A command imports what is slow to load, such as Colyseus and Express, only once it runs.
const commands = [
  serveCommand(),
  newCommand(),
  devCommand(),
  importCommand(),
  validateCommand(),
  inspectCommand(),
  simulateCommand(),
  testCommand(),
  replayCommand(),
  recordsCommand(),
  bansCommand(),
  loadtestCommand(),
];

const { version, description } = JSON.parse(readFileSync(join(PACKAGE_ROOT, "package.json"), "utf8"));
const program = new Command("romp").description(description).version(version).exitOverride();
for (const command of commands) {
  program.addCommand(command.exitOverride().showHelpAfterError(`See "romp ${command.name()} --help".`));
}

// A reader that closes the pipe early, as `head` does, is not an error.
process.stdout.on("error", (error: NodeJS.ErrnoException) =>
  process.exit(error.code === "EPIPE" ? undefined : fail(error)),
);

// Setting the exit code, rather than exiting, lets a long output drain into a pipe.
await program.parseAsync().catch((error: unknown) => {
  process.exitCode = fail(error);
});

/** Says what went wrong, and returns the exit code for it. */
function fail(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : ExitCode.wrongUsage;
  console.error(process.env.ROMP_DEBUG ? error : `romp: ${error instanceof Error ? error.message : error}`);
  return error instanceof Failure ? error.exitCode : ExitCode.atFault;
}
