import { Command } from "commander";
import type { Game } from "../../shared/format/game.ts";
import { validActions } from "../../shared/simulation/create-world.ts";
import type { Engine } from "../../shared/simulation/engine/engine.ts";
import { exportGame } from "../content/export.ts";
import { countPlaced } from "../content/maps/index.ts";
import { loadEngine } from "../process/plugins.ts";
import { printable } from "../process/printable.ts";
import { openGame } from "./open-game.ts";
import { pluginOption } from "./plugin-option.ts";

export function inspectCommand(): Command {
  return new Command("inspect")
    .description("show a game as the engine understood it")
    .argument("<game>", "a game's folder, or the id of a bundled game")
    .option("--json", "print all of it as JSON, with every default filled in")
    .option("--out <folder>", "save the resolved game in a new or empty folder")
    .addOption(pluginOption())
    .action(inspect);
}

async function inspect(name: string, options: { json?: boolean; out?: string; plugin: string[] }): Promise<void> {
  const engine = await loadEngine(options.plugin);
  const loaded = openGame(name, engine);
  if (options.out !== undefined) exportGame(loaded, options.out);
  const report = describeGame(loaded.game, engine);
  if (options.json) console.log(JSON.stringify(report, null, 2));
  else if (options.out !== undefined) console.log(`Saved ${loaded.game.id} in ${options.out}`);
  else console.log(summarize(report).map(printable).join("\n"));
}

/** It leaves out the game's id, which is only its folder's name, so that a saved copy prints the same. */
function describeGame(game: Game, engine: Engine) {
  const { meta, config, keys, presets, locales } = game;
  const levels = game.levels.map((level) => {
    const { id, name, ...contents } = level;
    return { id, name, actions: validActions(engine, game, level), ...countPlaced(level), ...contents };
  });
  return { meta, config, keys, presets, levels, locales };
}

function summarize({ meta, config, keys, presets, levels }: ReturnType<typeof describeGame>): string[] {
  const actions = new Set(levels.flatMap((level) => level.actions));
  const keysOf = (action: string) => Object.keys(keys).filter((key) => keys[key] === action);
  return [
    `${meta.title}: ${config.mode}, up to ${config.maxPlayers} players`,
    ...table(
      "Levels",
      levels.map((level) => [level.id, `${level.name} (tiles: ${level.tileCount}, objects: ${level.objectCount})`]),
    ),
    ...table(
      "Presets",
      presets.map(({ name, width, height, solid, components }) => [
        name,
        [`${width}×${height}`, ...(solid ? ["solid"] : []), ...components.map(({ type }) => type)].join(", "),
      ]),
    ),
    ...table(
      "Keys",
      [...actions].map((action) => [action, keysOf(action).join(", ")]),
    ),
  ];
}

function table(title: string, rows: string[][]): string[] {
  const width = rows.reduce((widest, [name]) => Math.max(widest, name.length), 0);
  return rows.length > 0 ? ["", title, ...rows.map(([name, text]) => `  ${name.padEnd(width)}  ${text}`)] : [];
}
