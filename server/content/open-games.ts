import type { Engine } from "../../shared/simulation/engine/engine.ts";
import type { BasicLog } from "../process/log.ts";
import { SettingsError, StartError } from "../process/start-error.ts";
import { formatDiagnostic, isError } from "./files/diagnostic.ts";
import { findGameFolder, gameFoldersOf, isGame, type Library, openLibrary } from "./library.ts";

/** The games to serve. A broken one is left out, but a server with none would only look as if it worked. */
export function openGames(folders: string[], engine: Engine): Library {
  const missing = folders.find((folder) => !findGameFolder(folder));
  if (missing !== undefined) throw new SettingsError(`There is no folder or bundled game ${JSON.stringify(missing)}.`);

  const library = openLibrary(folders, engine);
  if (library.games.size > 0) return library;
  const lines = [...library.broken].flatMap(([id, problems]) =>
    problems.map((problem) => `${id}/${formatDiagnostic(problem)}`),
  );
  throw new StartError(["No game loads, so there is nothing to serve.", ...lines].join("\n"));
}

const RESCAN_LOG = {
  loaded: ["info", "Loaded a game"],
  broken: ["error", "A game is broken. Its last good version, if it has had one, is still served"],
  removed: ["info", "Removed a game"],
} as const;

/** Brings a server's games up to date with their folders. Rooms that are running keep their version. */
export async function rescanGames(library: Library, paths: string[], log: BasicLog): Promise<void> {
  const folders = gameFoldersOf(paths);
  // More likely a volume that is not mounted than a wish to serve nothing.
  if (!folders.some(isGame)) return log.error({ paths }, "No game was found, so the games stay as they were");
  for await (const { game, outcome, problems } of library.rescan(folders)) {
    const [level, message] = RESCAN_LOG[outcome];
    log[level]({ game, version: library.games.get(game)?.version }, message);
    for (const problem of problems) log[isError(problem) ? "error" : "warn"]({ game }, formatDiagnostic(problem));
  }
  log.info({ games: library.games.size }, "The games are up to date");
}
