import { existsSync, statSync } from "node:fs";
import { Command, Option } from "commander";
import { formatDiagnostic } from "../content/files/diagnostic.ts";
import { loadGame } from "../content/load/load.ts";
import { ExitCode, Failure } from "../process/failure.ts";
import { loadEngine } from "../process/plugins.ts";
import { printable } from "../process/printable.ts";
import { VIEWPOINTS, type Viewpoint } from "../tools/import/map/viewpoint.ts";
import { type Conversion, requireNewFolder, writeNewFolder } from "../tools/import/new-folder.ts";
import { ask, isInteractive } from "./ask.ts";
import { nextSteps } from "./new.ts";
import { countProblems } from "./open-game.ts";

export function importCommand(): Command {
  return new Command("import")
    .description("make a game from a Tiled map, an LDtk project or an ooga game")
    .argument("<source>", "a .tmx, .tmj, .json or .ldtk file, or an ooga game's folder")
    .argument("<new-folder>", "where to write the game; nothing is overwritten")
    .addOption(
      new Option(
        "--template <name>",
        "how a map is played (default: a guess, or if in doubt asks on a terminal)",
      ).choices(VIEWPOINTS),
    )
    .action(importGame);
}

const SEEN_FROM = { platformer: "From the side, with gravity.", topdown: "From above." };

async function convertMapAsking(source: string, template?: Viewpoint): Promise<Conversion> {
  const { convertMap } = await import("../tools/import/map/convert.ts");
  const conversion = convertMap(source, template);
  const { unsureOf } = conversion;
  if (!unsureOf || !isInteractive()) return conversion;
  console.log("This map could be played in two ways. How is it seen?\n");
  const likeliestFirst = [unsureOf, ...VIEWPOINTS.filter((name) => name !== unsureOf)];
  const answer = await ask(likeliestFirst.map((name) => [name, SEEN_FROM[name]]));
  if (!answer) throw new Failure("nothing was written.");
  return convertMap(source, answer);
}

async function importGame(source: string, folder: string, options: { template?: Viewpoint }): Promise<void> {
  if (!existsSync(source)) throw new Failure(`there is no file or folder "${source}".`, ExitCode.wrongUsage);
  const isOoga = statSync(source).isDirectory();
  if (isOoga && options.template)
    throw new Failure("--template is for maps, not for an ooga game.", ExitCode.wrongUsage);
  requireNewFolder(folder);
  const { files, guesses, warnings } = isOoga
    ? (await import("../tools/import/ooga/convert.ts")).convertOoga(source)
    : await convertMapAsking(source, options.template);
  writeNewFolder(folder, files);

  const { problems, loaded } = loadGame(folder, await loadEngine([]));
  const lines = [...guesses.map((guess) => `guessed: ${guess}`), ...warnings.map((warning) => `warning: ${warning}`)];
  for (const line of lines) console.log(printable(line));
  for (const problem of problems) console.log(formatDiagnostic(problem));
  if (!loaded)
    throw new Failure(`${folder} was written, but does not load until this is mended: ${countProblems(problems)}.`);
  const { length } = loaded.game.levels;
  console.log(`\nImported ${length} level${length === 1 ? "" : "s"} into ${folder}.\n\n${nextSteps(folder)}`);
}
