import { Command } from "commander";
import { formatDiagnostic, isError } from "../content/files/diagnostic.ts";
import { gameFoldersIn } from "../content/library.ts";
import { gameId, loadGame } from "../content/load/load.ts";
import { ExitCode } from "../process/failure.ts";
import { loadEngine } from "../process/plugins.ts";
import { countProblems, requireGameFolder } from "./open-game.ts";
import { pluginOption } from "./plugin-option.ts";

export function validateCommand(): Command {
  return new Command("validate")
    .description("list every problem in a game's files")
    .argument("<game...>", "a game's folder, a folder of games, or the id of a bundled game")
    .option("--json", "print the problems as JSON")
    .addOption(pluginOption())
    .action(validate);
}

async function validate(games: string[], options: { json?: boolean; plugin: string[] }): Promise<void> {
  const folders = games.map(requireGameFolder).flatMap(gameFoldersIn);
  const engine = await loadEngine(options.plugin);
  const reports = folders.map((folder) => ({ game: gameId(folder), problems: loadGame(folder, engine).problems }));
  const all = reports.flatMap(({ game, problems }) => problems.map((problem) => ({ ...problem, game })));
  if (all.some(isError)) process.exitCode = ExitCode.atFault;

  if (options.json) return console.log(JSON.stringify({ problems: all }, null, 2));
  for (const { game, problems } of reports) {
    for (const problem of problems) console.log(formatDiagnostic(problem));
    console.log(`${game}: ${countProblems(problems)}`);
  }
}
