import { once } from "node:events";
import { Command } from "commander";
import { type ScriptEntry, script } from "../../shared/format/playtest.ts";
import { findLevel, noSuchLevel } from "../../shared/format/resolve/levels.ts";
import { formatDiagnostic } from "../content/files/diagnostic.ts";
import { readJsonFile } from "../content/load/read-json-file.ts";
import { ExitCode, Failure } from "../process/failure.ts";
import { loadEngine } from "../process/plugins.ts";
import { describeWorld } from "../tools/headless/describe.ts";
import { play, unheardInputs } from "../tools/headless/playtest.ts";
import { wholeNumber } from "./numbers.ts";
import { openGame } from "./open-game.ts";
import { pluginOption } from "./plugin-option.ts";
import { playAndRecord } from "./record.ts";

interface Options {
  level?: string;
  players: number;
  ticks: number;
  seed: number;
  inputs?: string;
  record?: string;
  trace?: boolean;
  json?: boolean;
  plugin: string[];
}

export function simulateCommand(): Command {
  return new Command("simulate")
    .description("run one level with no network, as fast as it can go")
    .argument("<game>", "a game's folder, or the id of a bundled game")
    .option("--level <id>", "the level to run (default: the first)")
    .option("--players <count>", "how many join at the start", wholeNumber(0, 1024), 1)
    .option("--ticks <count>", "stop after this many, at 60 a second, if the level has not ended", wholeNumber(0), 60)
    .option("--seed <number>", "fixes all that is random", wholeNumber(-(2 ** 31), 2 ** 32 - 1), 1)
    .option("--inputs <file>", 'what the players press: [{"tick": 0, "player": 0, "press": "right"}, …]')
    .option("--record <file>", "write the run as a replay, for romp replay")
    .option("--trace", "print after every tick, not only the last")
    .option("--json", "print one line of JSON each time")
    .addOption(pluginOption())
    .action(simulate);
}

async function simulate(idOrFolder: string, options: Options): Promise<void> {
  const engine = await loadEngine(options.plugin);
  const loaded = openGame(idOrFolder, engine);
  const { game } = loaded;
  const level = options.level === undefined ? game.levels[0] : findLevel(game.levels, options.level);
  if (!level) throw new Failure(noSuchLevel(game.levels, options.level ?? ""), ExitCode.wrongUsage);
  const inputs = options.inputs === undefined ? [] : readInputs(options.inputs, options.players);

  const run = { ...options, inputs };
  const worlds = options.record
    ? playAndRecord(engine, loaded, level, run, options.record)
    : play(engine, game, level, run);
  for (const world of worlds) {
    if (world.tick === 0) for (const warning of unheardInputs(world, run)) console.error(`warning: ${warning}`);
    for (const notice of world.notices.splice(0)) console.error(`warning: ${notice}`);
    const isLast = world.tick === options.ticks || world.status !== "playing";
    if (!isLast && !(options.trace && world.tick > 0)) continue;
    const report = describeWorld(world);
    const isFlowing = process.stdout.write(`${options.json ? JSON.stringify(report) : summarize(report)}\n`);
    if (!isFlowing) await once(process.stdout, "drain");
  }
}

function readInputs(path: string, players: number): ScriptEntry[] {
  const { problems, value } = readJsonFile(path, script);
  for (const problem of problems) console.error(formatDiagnostic(problem));
  if (!value) throw new Failure(`the inputs in ${path} cannot be used.`, ExitCode.wrongUsage);
  const absent = value.find(({ player }) => player >= players);
  if (!absent) return value;
  throw new Failure(
    `${path} has inputs for player ${absent.player}; add --players ${absent.player + 1}.`,
    ExitCode.wrongUsage,
  );
}

function summarize({ tick, level, status, draw, hash, players, objects }: ReturnType<typeof describeWorld>): string {
  const lines = players.map(({ player, score }) => {
    const own = objects.filter((object) => object.player === player && "PlayerComponent" in object.components);
    const places = own.map(({ name, x, y }) => `, ${name} at x ${+x.toFixed(2)}, y ${+y.toFixed(2)}`);
    return `  player ${player}: score ${score}${places.join("")}`;
  });
  return [`${level}, tick ${tick}: ${draw ? "drawn" : status}, ${objects.length} objects, hash ${hash}`, ...lines].join(
    "\n",
  );
}
