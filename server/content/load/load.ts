import { basename, join, resolve } from "node:path";
import type { Game } from "../../../shared/format/game.ts";
import { LIMITS, LimitError } from "../../../shared/format/limits.ts";
import { type LoadedGame, resolveGame } from "../../../shared/format/resolve/game.ts";
import { Reader } from "../../../shared/format/resolve/reader.ts";
import { compiledLevelOf } from "../../../shared/simulation/create-world.ts";
import type { Engine } from "../../../shared/simulation/engine/engine.ts";
import { imageSizes } from "../checks/image-sizes.ts";
import { checkGame } from "../checks/index.ts";
import { type Diagnostic, fileDiagnostic, isError } from "../files/diagnostic.ts";
import { filesInMemory, filesOnDisk, type GameFiles, whyUnreadable } from "../files/game-files.ts";
import { hashAssets } from "./asset-hashes.ts";
import { Assets } from "./assets.ts";
import { GameDocuments } from "./documents.ts";
import { gameVersion } from "./game-version.ts";

export { readJsonFile } from "./read-json-file.ts";
export type { LoadedGame };

/** A game's id is the name of its folder. */
export const gameId = (folder: string): string => basename(resolve(folder)).normalize();

/** Reads a game and lists all its problems. It is `loaded` unless one of them is an error. */
export function loadGame(path: string, engine: Engine): { problems: Diagnostic[]; loaded?: LoadedGame } {
  const folder = resolve(path);
  try {
    const { problems, resolved, paths } = readGame(gameId(folder), filesOnDisk(folder), engine);
    if (!resolved) return { problems };
    const assets = new Map([...paths].map(([name, file]) => [name, join(folder, file)]));
    return {
      problems,
      loaded: {
        ...resolved,
        folder,
        assets,
        assetHashes: hashAssets(assets),
        version: gameVersion(resolved.game, assets, engine),
      },
    };
  } catch (error) {
    // One folder that vanishes, or one plugin's check that throws, must not stop the other games.
    return {
      problems: [fileDiagnostic("error", ".", error instanceof LimitError ? error.message : whyUnreadable(error))],
    };
  }
}

/** The same for texts by their paths. Here `meta.json` may be left out, and from an excerpt some levels too. */
export function gameFromFiles(
  id: string,
  files: Record<string, string>,
  engine: Engine,
  { isExcerpt = false } = {},
): { problems: Diagnostic[]; game?: Game } {
  const hasMeta = Object.keys(files).some((path) => path.toLowerCase() === "meta.json");
  const inMemory = filesInMemory(hasMeta ? files : { ...files, "meta.json": "{}" });
  const { problems, resolved } = readGame(id, inMemory, engine, isExcerpt);
  return { problems, game: resolved?.game };
}

export function readGame(id: string, files: GameFiles, engine: Engine, isExcerpt = false) {
  const source = new GameDocuments(files, engine);
  const assets = new Assets(files, source.maps);
  const reader = new Reader(engine, assets.find.bind(assets));
  reader.isExcerpt = isExcerpt;
  const resolved = resolveGame(reader, id, source.documents);
  const isSound = () => reader.errors === 0 && !source.problems.some(isError);
  if (resolved && isSound()) compileLevels(reader, engine, resolved.game);
  if (resolved && isSound()) checkGame(reader, engine, resolved.game, imageSizes(files, assets.paths));
  const problems = [...source.problems, ...reader.diagnostics.map((diagnostic) => source.locate(diagnostic))];
  return { problems: arrange(problems), resolved: isSound() ? resolved : undefined, paths: assets.paths };
}

/** Some limits show only as a level is compiled. */
function compileLevels(reader: Reader, engine: Engine, game: Game): void {
  for (const level of game.levels) {
    try {
      compiledLevelOf(engine, game, level);
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      reader.error(reader.placeOf(level), error.message);
    }
  }
}

/** In the order of the files. Past the limit, errors are kept before warnings. */
function arrange(problems: Diagnostic[]): Diagnostic[] {
  const kept = problems.toSorted((a, b) => Number(isError(b)) - Number(isError(a))).slice(0, LIMITS.problems);
  kept.sort((a, b) => Number(a.file > b.file) - Number(a.file < b.file) || a.line - b.line || a.column - b.column);
  if (kept.length === problems.length) return kept;
  return [...kept, fileDiagnostic("warning", ".", `only the first ${LIMITS.problems} problems are listed.`)];
}
