import { existsSync } from "node:fs";
import { parse, posix, resolve, sep } from "node:path";
import { builtInRegistry } from "../../../../shared/format/registry.ts";
import { createEngine } from "../../../../shared/simulation/engine/engine.ts";
import { fallAtStart } from "../../../content/checks/start.ts";
import { formatDiagnostic, isError } from "../../../content/files/diagnostic.ts";
import { filesOnDisk, findPath, listFolder, readLimited } from "../../../content/files/game-files.ts";
import { JsonFile } from "../../../content/files/json-file.ts";
import { gameFromFiles } from "../../../content/load/load.ts";
import { isMapFile, type MapSource, readMapLevels } from "../../../content/maps/index.ts";
import { withGround } from "../../../content/maps/level/ground.ts";
import { MapError, Reader, WEB_IMAGE } from "../../../content/maps/model/reader.ts";
import type { Conversion } from "../new-folder.ts";
import { titleOf } from "../templates.ts";
import { cellSizeOf, classesIn, hasSolids } from "./classify.ts";
import { copyMap } from "./copy.ts";
import { addStarters, TEMPLATE_CELL } from "./starters.ts";
import { guessViewpoint, type Viewpoint } from "./viewpoint.ts";

interface MapConversion extends Conversion {
  /** The viewpoint that was taken, if the map left it in doubt. */
  unsureOf?: Viewpoint;
}

function readText(path: string): string {
  const { text, problems } = new JsonFile(path, readLimited(path));
  const fault = problems.find(isError);
  if (fault) throw new Error(formatDiagnostic(fault));
  return text;
}

/** Absolute paths, in any letter case, since a map may come from a system that ignores it. */
function findOnDisk(path: string): string | undefined {
  if (existsSync(path)) return path;
  const folder = posix.dirname(path);
  const parent = folder === path || folder === "." ? undefined : findOnDisk(folder);
  try {
    const name = parent && findPath(filesOnDisk(parent), posix.basename(path));
    const inner = parent && !name ? findPath(filesOnDisk(parent), `${posix.basename(path)}/`) : name;
    return parent && inner ? posix.join(parent, inner) : undefined;
  } catch {
    return undefined;
  }
}

function listOnDisk(folder: string): string[] {
  try {
    return listFolder(folder);
  } catch {
    return [];
  }
}

const DISK: MapSource = {
  find: findOnDisk,
  read: readText,
  bytes: readLimited,
  list: listOnDisk,
  version: 2,
  presets: [],
  registry: builtInRegistry,
  view: { width: 0, height: 0 },
};

/** A game around a Tiled or LDtk map, which stays a map. */
export function convertMap(file: string, style?: Viewpoint): MapConversion {
  const path = resolve(file).replaceAll(sep, "/");
  const text = readText(path);
  if (!isMapFile(path, text))
    throw new Error(`"${file}" is not a Tiled map (.tmx, .tmj, .json) or an LDtk project (.ldtk).`);
  const reader = new Reader({ path, text }, DISK);
  try {
    return convert(reader, style);
  } catch (error) {
    throw error instanceof MapError ? new Error(formatDiagnostic(error.problem)) : error;
  }
}

function convert(reader: Reader, style?: Viewpoint): MapConversion {
  const mapLevels = readMapLevels(reader);
  const conversion: Conversion = { files: new Map(), guesses: [], warnings: [] };
  const { files, guesses, warnings } = conversion;
  const destinations = copyMap(files, reader, mapLevels);
  for (const { kind, found, isMoved, path, written } of new Map(
    reader.references.map((it) => [it.path, it]),
  ).values()) {
    if (isMoved) guesses.push(`the ${kind} "${written}" is not there, so ${path} is taken for it`);
    if (kind !== "image" || (found && posix.extname(destinations.get(path) ?? "") === posix.extname(path))) continue;
    warnings.push(
      `the image "${written}" ${found ? "cannot be shown by browsers" : "is missing"}, so ${destinations.get(path)} is a placeholder`,
    );
  }

  files.set("meta.json", { title: titleOf(parse(reader.map.path).name), tags: ["imported"] });

  const seenAs = (viewpoint: Viewpoint): Conversion => {
    const game = { files: new Map(files), guesses: [...guesses], warnings: [...warnings] };
    const side = viewpoint === "topdown" ? "above" : "the side";
    if (!style) game.guesses.push(`the map is seen from ${side} (--template says otherwise)`);
    const levels = viewpoint === "topdown" ? mapLevels : mapLevels.map(withGround);
    if (!levels.some(hasSolids))
      game.warnings.push('nothing is solid: give a layer or some tiles the property "solid"');
    addStarters(game, levels, viewpoint, destinations);
    return game;
  };
  if (style) return seenAs(style);
  const platformer = seenAs("platformer");
  const roles = classesIn(mapLevels).filter(({ role }) => role === "character" || role === "start");
  const { viewpoint, isSure } = guessViewpoint(mapLevels, (mapLevel) => ({
    drop: fallIn(platformer, mapLevel.id) / (cellSizeOf(mapLevels) ?? TEMPLATE_CELL),
    isPlaced: roles.some(({ levels }) => levels.has(mapLevel)),
  }));
  return { ...(viewpoint === "platformer" ? platformer : seenAs(viewpoint)), unsureOf: isSure ? undefined : viewpoint };
}

/** Runs the start of one of a game's levels, and says how far its character falls. */
function fallIn({ files }: Conversion, levelId: string): number {
  const texts = [...files].map(([path, content]) => {
    if (content instanceof Uint8Array) return [path, WEB_IMAGE.test(path) ? "" : Buffer.from(content).toString()];
    return [path, typeof content === "string" ? content : JSON.stringify(content)];
  });
  const engine = createEngine();
  const { game } = gameFromFiles("import", Object.fromEntries(texts), engine);
  return game ? fallAtStart(engine, game, game.levels.find(({ id }) => id === levelId) ?? game.levels[0]) : 0;
}
