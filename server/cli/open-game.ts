import { existsSync } from "node:fs";
import { advice } from "../../shared/format/resolve/spelling.ts";
import type { Engine } from "../../shared/simulation/engine/engine.ts";
import { type Diagnostic, formatDiagnostic, isError } from "../content/files/diagnostic.ts";
import { bundledGames, findGameFolder } from "../content/library.ts";
import { gameId, type LoadedGame, loadGame } from "../content/load/load.ts";
import { ExitCode, Failure } from "../process/failure.ts";

/** Loads the game that a command was given. Its problems go to standard error, and an error ends the command. */
export function openGame(idOrFolder: string, engine: Engine): LoadedGame {
  const { problems, loaded } = loadGame(requireGameFolder(idOrFolder), engine);
  for (const problem of problems) console.error(formatDiagnostic(problem));
  if (!loaded) throw new Failure(`${idOrFolder} does not load: ${countProblems(problems)}.`);
  return loaded;
}

export function requireGameFolder(idOrFolder: string): string {
  const folder = findGameFolder(idOrFolder);
  if (folder) return folder;
  const message = existsSync(idOrFolder)
    ? `"${idOrFolder}" is a file. Give the game's folder, the one that holds meta.json.`
    : `there is no folder or bundled game "${idOrFolder}".${advice(idOrFolder, bundledGames().map(gameId))}`;
  throw new Failure(message, ExitCode.wrongUsage);
}

/** Such as "2 errors, 1 warning". */
export function countProblems(problems: Diagnostic[]): string {
  const errors = problems.filter(isError).length;
  const count = (number: number, noun: string) => (number > 0 ? [`${number} ${noun}${number > 1 ? "s" : ""}`] : []);
  return [...count(errors, "error"), ...count(problems.length - errors, "warning")].join(", ") || "no problems";
}
