import { Command, Option } from "commander";
import { gameId } from "../content/load/load.ts";
import { writeNewFolder } from "../tools/import/new-folder.ts";
import {
  describeTemplate,
  gameFromTemplate,
  listTemplates,
  type Template,
  titleOf,
} from "../tools/import/templates.ts";
import { ask, type Choices, isInteractive, menuOf } from "./ask.ts";

export const templateChoices = (): Choices<Template> => listTemplates().map((name) => [name, describeTemplate(name)]);

export function newCommand(): Command {
  const templates = listTemplates();
  const about = `the kind of game (default: asks on a terminal, and otherwise ${templates[0]})`;
  return new Command("new")
    .description("write a small game to start from")
    .argument("<folder>", "a new or empty folder; nothing is overwritten")
    .addOption(new Option("--template <name>", about).choices(templates))
    .addHelpText("after", () => `\nTemplates:\n${menuOf(templateChoices())}`)
    .action(async (folder: string, options: { template?: Template }) => {
      const template = options.template ?? (isInteractive() ? await ask(templateChoices()) : templates[0]);
      if (template === undefined) {
        console.log("\nNothing was written.");
        process.exitCode = 1;
        return;
      }
      writeNewFolder(folder, gameFromTemplate(template, titleOf(gameId(folder)), new Date()));
      console.log(`Wrote a game from the ${template} template into ${folder}.\n\n${nextSteps(folder)}`);
    });
}

/** What to do with a game that has just been written. */
export function nextSteps(folder: string): string {
  const typed = /^[\p{L}\p{N}_./-]+$/u.test(folder) ? folder : `"${folder}"`;
  // Whoever needed npx for this command will need it for the next.
  const romp = process.env.npm_command === "exec" ? "npx romp" : "romp";
  return [
    "Next:",
    `  ${romp} dev ${typed}           play it, and see each save at once`,
    `  ${romp} validate ${typed}      check its files`,
    `  ${romp} serve ${typed} --host  let friends on your network join`,
    "The levels are in levels/, and what is in them is defined in objects/.",
  ].join("\n");
}
