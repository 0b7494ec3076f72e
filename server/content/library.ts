import { statSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Engine } from "../../shared/simulation/engine/engine.ts";
import { PACKAGE_ROOT } from "../process/package-root.ts";
import { type Diagnostic, fileDiagnostic } from "./files/diagnostic.ts";
import { listFolder } from "./files/game-files.ts";
import { gameId, type LoadedGame, loadGame } from "./load/load.ts";

const BUNDLED_GAMES = join(PACKAGE_ROOT, "games");

/** The games that a server offers. */
export class Library {
  /** The last good version of each game. */
  readonly games = new Map<string, LoadedGame>();
  /** The problems of each game whose files do not load now. After a bad save it is in `games` too. */
  readonly broken = new Map<string, Diagnostic[]>();
  /** The warnings of each game that loads with any. */
  readonly warnings = new Map<string, Diagnostic[]>();
  /** Where each game is, whether it loads or not. */
  readonly folders = new Map<string, string>();
  private readonly listeners = new Set<(id: string) => void>();

  /** Each folder is one game. */
  constructor(
    folders: readonly string[],
    private readonly engine: Engine,
  ) {
    for (const folder of new Set(folders.map((path) => resolve(path)))) {
      const id = gameId(folder);
      const other = this.folders.get(id);
      if (other) {
        this.broken.set(folder, [
          fileDiagnostic("error", ".", `${other} has the same name. Rename one of the folders.`),
        ]);
      } else {
        this.folders.set(id, folder);
        this.reload(id);
      }
    }
  }

  /** Reads a game again and tells the listeners. If it is broken, its last good version stays. */
  reload(id: string): void {
    const folder = this.folders.get(id);
    if (folder === undefined) return;
    const { problems, loaded } = loadGame(folder, this.engine);
    this.broken.delete(id);
    this.warnings.delete(id);
    if (loaded) this.games.set(id, loaded);
    if (problems.length > 0) (loaded ? this.warnings : this.broken).set(id, problems);
    for (const listener of [...this.listeners]) listener(id);
  }

  /** Returns a function that unsubscribes. */
  onChange(listener: (id: string) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }
}

/** Each path is a game, a folder of games or a bundled game's id. With none, the bundled games. */
export function openLibrary(paths: readonly string[], engine: Engine): Library {
  const folders =
    paths.length > 0 ? paths.flatMap((path) => gameFoldersIn(findGameFolder(path) ?? path)) : bundledGames();
  return new Library(folders, engine);
}

export const bundledGames = (): string[] => gamesBelow(BUNDLED_GAMES);

/** A folder as given, or else the bundled game with that id. */
export function findGameFolder(idOrFolder: string): string | undefined {
  const bundled = bundledGames().find((folder) => gameId(folder) === idOrFolder);
  return isFolder(idOrFolder) && (!bundled || isGame(idOrFolder)) ? resolve(idOrFolder) : bundled;
}

/** The games in a folder of games. Any other folder is taken as one game, so that what it lacks is reported. */
export function gameFoldersIn(folder: string): string[] {
  const games = isGame(folder) ? [] : gamesBelow(folder);
  return games.length > 0 ? games : [folder];
}

function gamesBelow(folder: string): string[] {
  const subfolders = namesIn(folder).filter((name) => name.endsWith("/"));
  return subfolders.map((name) => resolve(folder, name)).filter(isGame);
}

const isGame = (folder: string): boolean => namesIn(folder).some((name) => /^(meta\.json|levels\/)$/i.test(name));

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

function namesIn(folder: string): string[] {
  try {
    return listFolder(folder);
  } catch {
    return [];
  }
}
