import { Command } from "commander";
import { findLevel } from "../../shared/format/resolve/levels.ts";
import type { Engine } from "../../shared/simulation/engine/engine.ts";
import { TICK_RATE } from "../../shared/time.ts";
import { gameFoldersIn } from "../content/library.ts";
import { ExitCode, Failure } from "../process/failure.ts";
import { loadEngine } from "../process/plugins.ts";
import { outcomeOf } from "../tools/headless/outcome.ts";
import { runPlaytest } from "../tools/headless/playtest.ts";
import { openGame, requireGameFolder } from "./open-game.ts";
import { pluginOption } from "./plugin-option.ts";

interface Result {
  game: string;
  file?: string;
  passed: boolean;
  message: string;
  clues?: string[];
  warnings?: string[];
}

export function testCommand(): Command {
  return new Command("test")
    .description("run each game's playtests: scripted inputs, and the outcome that they must reach")
    .argument("<game...>", "a game's folder, a folder of games, or the id of a bundled game")
    .option("--json", "print the results as JSON")
    .addOption(pluginOption())
    .action(test);
}

async function test(games: string[], options: { json?: boolean; plugin: string[] }): Promise<void> {
  const folders = games.map(requireGameFolder).flatMap(gameFoldersIn);
  const engine = await loadEngine(options.plugin);
  const results = folders.flatMap((folder) => testGame(folder, engine));
  const failed = results.filter(({ passed }) => !passed).length;
  if (failed > 0) process.exitCode = ExitCode.atFault;

  if (options.json) return console.log(JSON.stringify({ results }, null, 2));
  for (const { game, file, passed, message, clues = [], warnings = [] } of results) {
    console.log(`${passed ? "ok  " : "FAIL"} ${file ? `${game}/${file}` : game}: ${message}`);
    for (const clue of clues) console.log(`       ${clue}`);
    for (const warning of warnings) console.log(`       warning: ${warning}`);
  }
  console.log(`${results.length - failed} passed, ${failed} failed`);
}

function testGame(folder: string, engine: Engine): Result[] {
  try {
    const { game, playtests } = openGame(folder, engine);
    if (playtests.length === 0) throw new Failure("there is nothing to run: it has no file in playtests/.");
    return playtests.map(({ file, playtest }) => {
      // The reader has checked that the level exists.
      const level = (playtest.level && findLevel(game.levels, playtest.level)) || game.levels[0];
      const { world, faults, clues, warnings } = runPlaytest(engine, game, level, playtest);
      const outcome = `${outcomeOf(world)} after ${(world.tick / TICK_RATE).toFixed(1)} s`;
      const passed = faults.length === 0;
      return {
        game: game.id,
        file,
        passed,
        message: passed ? outcome : faults.join("; "),
        clues: passed ? undefined : clues,
        warnings: warnings.length > 0 ? warnings : undefined,
      };
    });
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    return [{ game: folder, passed: false, message: error.message }];
  }
}
