import { delimiter } from "node:path";
import { isatty } from "node:tty";
import { Command } from "commander";
import type { AssembledServer } from "../assemble-server.ts";
import type { Library } from "../content/library.ts";
import { openGames, rescanGames } from "../content/open-games.ts";
import type { Addresses } from "../http/listen.ts";
import { Failure } from "../process/failure.ts";
import { loadEngine } from "../process/plugins.ts";
import { SettingsError, StartError } from "../process/start-error.ts";
import { onNpmStopped } from "./npm-parent.ts";
import { pluginOption } from "./plugin-option.ts";
import { addSettingFlags, settingsOf } from "./serve-options.ts";

export function serveCommand(): Command {
  const command = new Command("serve")
    .description("Serve games to browsers")
    .argument("[folder...]", "A game, or a folder of games. Default: ROMP_GAMES, or else the bundled games.")
    .addOption(pluginOption());
  return addSettingFlags(command, { data: "romp-data" }).action((folders: string[]) =>
    serve(folders, command).catch(asFailure),
  );
}

async function serve(folders: string[], command: Command): Promise<void> {
  const settings = settingsOf(command);
  const engine = await loadEngine(command.opts().plugin);
  const fromVariable = (process.env.ROMP_GAMES ?? "").split(delimiter).filter(Boolean);
  const paths = folders.length > 0 ? folders : fromVariable;
  const library = openGames(paths, engine);

  // Loaded only now, so that the other commands start without Colyseus and Express.
  const { assembleServer } = await import("../assemble-server.ts");
  const server = await assembleServer({ settings, engine, library });
  try {
    const addresses = await server.listen();
    let lastRescan = Promise.resolve();
    stopOnSignals(server, () => {
      const rescan = () => rescanGames(library, paths, server.log);
      lastRescan = lastRescan.then(rescan).catch((err) => server.log.error({ err }, "Could not read the games again"));
    });
    process.stdout.write(greeting(library, addresses, settings.publicUrl));
  } catch (error) {
    await server.close(0);
    throw error;
  }
}

export function asFailure(error: unknown): never {
  throw error instanceof StartError ? new Failure(error.message, error instanceof SettingsError ? 2 : 1) : error;
}

function greeting(library: Library, addresses: Addresses, publicUrl: string | undefined): string {
  const count = library.games.size;
  const others = invitation(addresses, publicUrl, "--host (npm start -- --host)");
  return `Romp is serving ${count} ${count === 1 ? "game" : "games"} at ${addresses.url}\n${others}\n`;
}

export function invitation({ open, networkUrl }: Addresses, publicUrl: string | undefined, flag = "--host"): string {
  const shared = publicUrl ?? networkUrl ?? (open && "this machine's name or address.");
  return shared
    ? `Others join at ${shared}`
    : `Only this machine can join. To let in others on your network, add ${flag}.`;
}

/**
 * Rooms that have a journal are handed over. SIGTERM drains the rest; Ctrl+C, or a second signal, ends them at once.
 * SIGHUP calls `onHangUp`, unless it means that the terminal has closed: then it drains too.
 */
export function stopOnSignals({ close, log }: AssembledServer, onHangUp?: () => void): void {
  let stopping = false;
  async function stop(signal: NodeJS.Signals): Promise<void> {
    log.info({ signal }, "Stopping");
    const closed = close(stopping || signal === "SIGINT" ? 0 : undefined);
    stopping = true;
    await closed;
    process.exit(0);
  }
  process.on("SIGTERM", stop).on("SIGINT", stop);
  onNpmStopped(() => stopping || stop("SIGTERM"));

  const terminals = [0, 1, 2].filter(isatty);
  process.on("SIGHUP", (signal) => {
    // A closing terminal may send several.
    if (stopping) return;
    if (onHangUp && process.platform !== "win32" && terminals.every(isatty)) onHangUp();
    else void stop(signal);
  });

  // Neither a log that no one reads any more nor a promise that a plugin leaves unawaited may end every room.
  process.stderr.on("error", () => {});
  process.on("unhandledRejection", (err) => log.error({ err }, "A background task failed"));
}
