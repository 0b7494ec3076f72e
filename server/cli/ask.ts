import { createInterface } from "node:readline";

/** Names with their descriptions. The first is the default. */
export type Choices<Name extends string> = [name: Name, description: string][];

export const isInteractive = (): boolean => Boolean(process.stdin.isTTY && process.stdout.isTTY);

export function menuOf(choices: Choices<string>): string {
  const width = Math.max(...choices.map(([name]) => name.length));
  return choices.map(([name, about], i) => `${String(i + 1).padStart(3)}  ${name.padEnd(width)}  ${about}`).join("\n");
}

/** Asks until it gets a name or a number. Gives nothing if the input ends first, as at Ctrl+C. */
export async function ask<Name extends string>(
  choices: Choices<Name>,
  input: NodeJS.ReadableStream = process.stdin,
  output: NodeJS.WritableStream = process.stdout,
): Promise<Name | undefined> {
  const names = choices.map(([name]) => name);
  const lines = createInterface({ input, output, prompt: `Which one? A name or a number [${names[0]}]: ` });
  output.write(`${menuOf(choices)}\n\n`);
  lines.prompt();
  for await (const line of lines) {
    const answer = line.trim().toLowerCase() || "1";
    const chosen = names.find((name, i) => answer === name || answer === String(i + 1));
    if (chosen) {
      lines.close();
      return chosen;
    }
    lines.prompt();
  }
  return undefined;
}
