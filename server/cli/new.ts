import { Command, Option } from "commander";
import { writeNewFolder } from "../content/import/new-folder.ts";
import { gameFromTemplate, TEMPLATES, type Template, titleOf } from "../content/import/templates.ts";
import { gameId } from "../content/load/load.ts";

export function newCommand(): Command {
  return new Command("new")
    .description("write a small game to start from")
    .argument("<folder>", "a new or empty folder; nothing is overwritten")
    .addOption(new Option("--template <name>", "the kind of game").choices(TEMPLATES).default(TEMPLATES[0]))
    .action((folder: string, { template }: { template: Template }) => {
      writeNewFolder(folder, gameFromTemplate(template, titleOf(gameId(folder)), new Date()));
      console.log(`Wrote a ${template} game into ${folder}.\n\n${nextSteps(folder)}`);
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
