import { createInterface } from "node:readline";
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

export function newCommand(): Command {
  const templates = listTemplates();
  const about = `the kind of game (default: asks on a terminal, and otherwise ${templates[0]})`;
  return new Command("new")
    .description("write a small game to start from")
    .argument("<folder>", "a new or empty folder; nothing is overwritten")
    .addOption(new Option("--template <name>", about).choices(templates))
    .addHelpText("after", () => `\nTemplates:\n${menuOf(templates)}`)
    .action(async (folder: string, options: { template?: Template }) => {
      const { stdin, stdout } = process;
      const template =
        options.template ?? (stdin.isTTY && stdout.isTTY ? await askForTemplate(stdin, stdout) : templates[0]);
      if (template === undefined) {
        console.log("\nNothing was written.");
        process.exitCode = 1;
        return;
      }
      writeNewFolder(folder, gameFromTemplate(template, titleOf(gameId(folder)), new Date()));
      console.log(`Wrote a game from the ${template} template into ${folder}.\n\n${nextSteps(folder)}`);
    });
}

function menuOf(templates: Template[]): string {
  const width = Math.max(...templates.map(({ length }) => length));
  const line = (name: Template, i: number) =>
    `${String(i + 1).padStart(3)}  ${name.padEnd(width)}  ${describeTemplate(name)}`;
  return templates.map(line).join("\n");
}

/** Asks until it gets a name or a number. Gives nothing if the input ends first, as at Ctrl+C. */
export async function askForTemplate(
  input: NodeJS.ReadableStream,
  output: NodeJS.WritableStream,
): Promise<Template | undefined> {
  const templates = listTemplates();
  const lines = createInterface({ input, output, prompt: `Which one? A name or a number [${templates[0]}]: ` });
  output.write(`${menuOf(templates)}\n\n`);
  lines.prompt();
  for await (const line of lines) {
    const answer = line.trim().toLowerCase() || "1";
    const template = templates.find((name, i) => answer === name || answer === String(i + 1));
    if (template) {
      lines.close();
      return template;
    }
    lines.prompt();
  }
  return undefined;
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
