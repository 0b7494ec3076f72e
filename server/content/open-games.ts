import type { Engine } from "../../shared/simulation/engine/engine.ts";
import { SettingsError, StartError } from "../process/start-error.ts";
import { formatDiagnostic } from "./files/diagnostic.ts";
import { findGameFolder, type Library, openLibrary } from "./library.ts";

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
