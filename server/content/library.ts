import { statSync } from "node:fs";
import { join, resolve } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import type { Engine } from "../../shared/simulation/engine/engine.ts";
import { PACKAGE_ROOT } from "../process/package-root.ts";
import { type Diagnostic, fileDiagnostic } from "./files/diagnostic.ts";
import { listFolder } from "./files/game-files.ts";
import { folderStamp } from "./files/stamps.ts";
import { gameId, type LoadedGame, loadGame } from "./load/load.ts";

const BUNDLED_GAMES = join(PACKAGE_ROOT, "games");

/** What a rescan did with one game. One that is `broken` keeps its last good version. */
export interface Rescanned {
  game: string;
  outcome: "loaded" | "broken" | "removed";
  problems: Diagnostic[];
}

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
  /** By folder, from just before it was last scanned. */
  private readonly stamps = new Map<string, string | undefined>();
  private readonly listeners = new Set<(id: string) => void>();

  /** Each folder is one game. */
  constructor(
    folders: readonly string[],
    private readonly engine: Engine,
  ) {
    for (const folder of new Set(folders.map((path) => resolve(path)))) this.scan(folder);
  }

  /**
   * Makes `folders` the library's games, reading only those that are new or changed. The listeners are not told, so
   * running rooms keep their version. Other work gets a turn after each game.
   */
  async *rescan(folders: readonly string[]): AsyncGenerator<Rescanned> {
    const wanted = new Set(folders.map((path) => resolve(path)));
    const wantedIds = new Set([...wanted].map(gameId));
    for (const key of this.broken.keys()) if (!this.folders.has(key)) this.broken.delete(key);
    for (const [game, folder] of this.folders) {
      if (wanted.has(folder)) continue;
      this.folders.delete(game);
      this.stamps.delete(folder);
      // One that has only moved stays until it is read from its new place.
      if (wantedIds.has(game)) continue;
      for (const map of [this.games, this.broken, this.warnings]) map.delete(game);
      yield { game, outcome: "removed", problems: [] };
    }
    for (const folder of wanted) {
      await nextTurn();
      const rescanned = this.scan(folder);
      if (rescanned) yield rescanned;
    }
  }

  private scan(folder: string): Rescanned | undefined {
    const game = gameId(folder);
    const other = this.folders.get(game) ?? folder;
    if (other !== folder) {
      const problems = [fileDiagnostic("error", ".", `${other} has the same name. Rename one of the folders.`)];
      this.broken.set(folder, problems);
      return { game: folder, outcome: "broken", problems };
    }
    const stamp = folderStamp(folder);
    if (stamp !== undefined && stamp === this.stamps.get(folder)) return undefined;
    this.folders.set(game, folder);
    const { problems, loaded } = this.read(game, folder);
    this.stamps.set(folder, loaded && stamp);
    // The players of its last good version need not hear of its problems.
    if (this.games.has(game)) this.broken.delete(game);
    return { game, outcome: loaded ? "loaded" : "broken", problems };
  }

  private read(id: string, folder: string): ReturnType<typeof loadGame> {
    const { problems, loaded } = loadGame(folder, this.engine);
    this.broken.delete(id);
    this.warnings.delete(id);
    if (loaded) this.games.set(id, loaded);
    if (problems.length > 0) (loaded ? this.warnings : this.broken).set(id, problems);
    return { problems, loaded };
  }

  /** Reads a game again and tells the listeners. If it is broken, its last good version stays. */
  reload(id: string): void {
    const folder = this.folders.get(id);
    if (folder === undefined) return;
    this.read(id, folder);
    for (const listener of [...this.listeners]) listener(id);
  }

  /** Returns a function that unsubscribes. */
  onChange(listener: (id: string) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }
}

export function openLibrary(paths: readonly string[], engine: Engine): Library {
  return new Library(gameFoldersOf(paths), engine);
}

/** Each path is a game, a folder of games or a bundled game's id. With none, the bundled games. */
export function gameFoldersOf(paths: readonly string[]): string[] {
  return paths.length > 0 ? paths.flatMap((path) => gameFoldersIn(findGameFolder(path) ?? path)) : bundledGames();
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

export const isGame = (folder: string): boolean =>
  namesIn(folder).some((name) => /^(meta\.json|levels\/)$/i.test(name));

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
