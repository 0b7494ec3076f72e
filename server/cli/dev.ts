import { Command } from "commander";
import { recordPlaytests } from "../authoring/dev/record.ts";
import { reloadOnSave } from "../authoring/dev/reloader.ts";
import { type Library, openLibrary } from "../content/library.ts";
import { loadEngine } from "../process/plugins.ts";
import { DevReport } from "./dev-report.ts";
import { wholeNumber } from "./numbers.ts";
import { requireGameFolder } from "./open-game.ts";
import { pluginOption } from "./plugin-option.ts";
import { asFailure, invitation, stopOnSignals } from "./serve.ts";
import { addSettingFlags, settingsOf } from "./serve-options.ts";

/** Beyond this the client takes the connection for dead. */
const MAX_LATENCY_MS = 2000;

interface DevOptions {
  latency?: number;
  record?: boolean;
  plugin: string[];
}

export function devCommand(): Command {
  const command = new Command("dev")
    .description("play a game as you edit it, in the browser or in its files")
    .argument("<folder>", "a game, or a folder of games")
    .option("--latency <ms>", "simulate a line with this round trip", wholeNumber(0, MAX_LATENCY_MS))
    .option("--record", "save each level that is played to its end as a new file in playtests/")
    .addOption(pluginOption());
  addSettingFlags(command, { logLevel: "warn", logFormat: "text", drainSeconds: 0 });
  return command.action((folder: string) => develop(folder, command).catch(asFailure));
}

async function develop(folder: string, command: Command): Promise<void> {
  const options = command.opts<DevOptions>();
  const settings = settingsOf(command);
  const engine = await loadEngine(options.plugin);
  const library = openLibrary([requireGameFolder(folder)], engine);
  const report = new DevReport(library);

  const { assembleServer } = await import("../assemble-server.ts");
  const { Editor } = await import("../authoring/editor/editor.ts");
  const editor = new Editor(library, engine, settings, (save) => report.save(save));
  const recorder = recordPlaytests(engine, (recording) => report.recording(recording));
  const server = await assembleServer({
    settings,
    engine,
    library,
    latency: options.latency,
    development: {
      get scriptable() {
        return options.record === true || editor.isInUse;
      },
    },
    roundObservers: [editor.observeRound, ...(options.record ? [recorder] : [])],
  });
  server.app.use(editor.serve(server.log));
  try {
    const addresses = await server.listen();
    await reloadOnSave(
      library,
      (save) => report.save(save),
      (err) => server.log.error({ err }, "Saves may go unnoticed. Setting CHOKIDAR_USEPOLLING=1 may help."),
      (game, paths) => editor.noteSave(game, paths),
    );
    stopOnSignals(server);
    const route = routeInto(library);
    const shared = settings.publicUrl ?? addresses.networkUrl;
    const others = [
      invitation(addresses, settings.publicUrl),
      shared && `Whoever has this link can edit the game too: ${editor.access.link(shared) + route}`,
    ];
    console.log(greeting(editor.access.link(addresses.url) + route, others, options));
    report.opening();
  } catch (error) {
    await server.close(0);
    throw error;
  }
}

/** Straight into the game, or with several to the library. */
function routeInto({ folders }: Library): string {
  const [id, another] = folders.keys();
  return another === undefined ? `#/play/${encodeURIComponent(id)}` : "";
}

function greeting(url: string, others: (string | undefined)[], { latency, record, plugin }: DevOptions): string {
  const lines = [
    `Play at ${url}`,
    ...others,
    "In the game, Edit or F2 opens the editor, and F3 the debug overlay. Each save reloads the game. Ctrl+C stops.",
    latency && `Every connection has a round trip of ${latency} ms more.`,
    record && "Each level that is played to its end is saved in playtests/.",
    plugin.length > 0 && "Plugins are loaded once: start again after changing one.",
  ];
  return `${lines.filter(Boolean).join("\n")}\n`;
}
