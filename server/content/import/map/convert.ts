import { existsSync } from "node:fs";
import { parse, posix, resolve, sep } from "node:path";
import { builtInRegistry } from "../../../../shared/format/registry.ts";
import { formatDiagnostic, isError } from "../../files/diagnostic.ts";
import { filesOnDisk, findPath, readLimited } from "../../files/game-files.ts";
import { JsonFile } from "../../files/json-file.ts";
import { isMapFile, type MapSource, readMapLevels } from "../../maps/index.ts";
import { MapError, Reader } from "../../maps/model/reader.ts";
import type { Conversion } from "../new-folder.ts";
import { type Template, titleOf } from "../templates.ts";
import { guessStyle, hasSolids } from "./classify.ts";
import { copyMap } from "./copy.ts";
import { addStarters } from "./starters.ts";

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

const DISK: MapSource = {
  find: findOnDisk,
  read: readText,
  bytes: readLimited,
  presets: [],
  registry: builtInRegistry,
  view: { width: 0, height: 0 },
};

/** A game around a Tiled or LDtk map, which stays a map. */
export function convertMap(file: string, style?: Template): Conversion {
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

function convert(reader: Reader, style?: Template): Conversion {
  const mapLevels = readMapLevels(reader);
  const conversion: Conversion = { files: new Map(), guesses: [], warnings: [] };
  const { files, guesses, warnings } = conversion;
  const destinations = copyMap(files, reader, mapLevels);
  for (const { kind, found, path, written } of new Map(reader.references.map((it) => [it.path, it])).values()) {
    if (kind !== "image" || (found && posix.extname(destinations.get(path) ?? "") === posix.extname(path))) continue;
    warnings.push(
      `the image "${written}" ${found ? "cannot be shown by browsers" : "is missing"}, so ${destinations.get(path)} is a placeholder`,
    );
  }

  const template = style ?? guessStyle(mapLevels);
  if (!style)
    guesses.push(`the map is seen from ${template === "topdown" ? "above" : "the side"} (--template says otherwise)`);
  if (!mapLevels.some(hasSolids)) warnings.push('nothing is solid: give a layer or some tiles the property "solid"');
  addStarters(conversion, mapLevels, template, destinations);
  files.set("meta.json", { title: titleOf(parse(reader.map.path).name), tags: ["imported"] });
  return conversion;
}
