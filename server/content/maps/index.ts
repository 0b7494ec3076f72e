import { parse } from "jsonc-parser";
import type { SourceDiagnostic } from "../../../shared/format/resolve/reader.ts";
import { pathOf } from "../../../shared/format/resolve/source-path.ts";
import type { Diagnostic } from "../files/diagnostic.ts";
import { readLdtk } from "./ldtk/project.ts";
import { GENERATED } from "./level/generated.ts";
import { buildLevel } from "./level/level.ts";
import type { MapLevel } from "./model/map-level.ts";
import { describeSubject, MapError, type MapFile, positionIn, Reader, refuse, type Subject } from "./model/reader.ts";
import type { MapSource } from "./model/source.ts";
import { readTiled } from "./tiled/map.ts";

export { countPlaced } from "./level/generated.ts";
export type { MapSource };

export interface MapResult {
  /** Each `json` is the value of an ordinary level file, with image paths from the game's folder. */
  levels: { id: string; json: Record<string, unknown> }[];
  /** Presets that those levels use. One that the game has already, by name, is left as it is. */
  presets: { name: string }[];
  problems: Diagnostic[];
  /** A diagnostic about one of a level's `objects`, as one about the map's own object. */
  locate?(diagnostic: SourceDiagnostic): Diagnostic | undefined;
}

type MapFormat = "tiled" | "ldtk" | "part";

/** Both editors can save as `.json`, so the keys at the top of the file tell. */
function kindOfJson(text: string): MapFormat | undefined {
  if (!/"(tilewidth|template|jsonVersion|layerInstances)"/.test(text)) return undefined;
  const keys = new Set(Object.keys(parse(text) ?? {}));
  if (keys.has("jsonVersion")) return "ldtk";
  if (keys.has("tilewidth")) return keys.has("layers") ? "tiled" : "part";
  return keys.has("layerInstances") || (keys.has("object") && keys.has("type")) ? "part" : undefined;
}

function kindOf(path: string, text: string): MapFormat | undefined {
  // LDtk keeps these in a folder beside its project.
  if (/^levels\/.+\/(backups|simplified)\//i.test(path)) return "part";
  if (/\.(tmx|tmj)$/i.test(path)) return "tiled";
  if (/\.ldtk$/i.test(path)) return "ldtk";
  if (/\.(tsx|tsj|tx|tj|ldtkl|world|tiled-project|tiled-session)$/i.test(path)) return "part";
  if (/\.xml$/i.test(path)) return /<map\s/.test(text) ? "tiled" : "part";
  try {
    return /\.json$/i.test(path) ? kindOfJson(text) : undefined;
  } catch {
    // Nested too deeply: the reader of level files reports that.
    return undefined;
  }
}

/** Whether a file in `levels/` is a Tiled or LDtk map. */
export function isMapFile(path: string, text: string): boolean {
  const kind = kindOf(path, text);
  return kind === "tiled" || kind === "ldtk";
}

/** Whether a file in `levels/` only serves a map, as a tileset does, and so is not a level. */
export const isMapPart = (path: string, text: string): boolean => kindOf(path, text) === "part";

/** A map's levels as its editor shows them. Throws a `MapError` for a map that cannot be understood. */
export function readMapLevels(reader: Reader): MapLevel[] {
  try {
    return kindOf(reader.map.path, reader.map.text) === "ldtk" ? readLdtk(reader) : [readTiled(reader)];
  } catch (error) {
    if (error instanceof RangeError) refuse(reader.map, "this map is nested too deeply to be read");
    throw error;
  }
}

function locatorOf(map: MapFile, subjects: Map<unknown, (Subject | undefined)[]>): MapResult["locate"] {
  return ({ severity, place, message }) => {
    const [level, list, index, ...fields] = pathOf(place);
    const subject = list === "objects" ? subjects.get(level)?.[Number(index)] : undefined;
    if (!subject) return undefined;
    const { label, where } = describeSubject(subject);
    const parts = [subjects.size > 1 ? `level "${level}"` : "", label, fields.join(".")].filter(Boolean);
    return { severity, file: map.path, ...positionIn(map.text, where), message: `${parts.join(", ")}: ${message}` };
  };
}

export function readMap(path: string, source: MapSource): MapResult {
  const reader = new Reader({ path, text: source.read(path) ?? "" }, source);
  try {
    const levels = readMapLevels(reader).map((mapLevel) => ({ id: mapLevel.id, ...buildLevel(reader, mapLevel) }));
    const placed = JSON.stringify(levels.map(({ json }) => [json.tiles, json.objects]));
    const presets = Object.values(GENERATED).filter(({ name }) => placed.includes(`"name":"${name}"`));
    const locate = locatorOf(reader.map, new Map(levels.map(({ id, subjects }) => [id, subjects])));
    return { levels, presets: structuredClone(presets), problems: reader.problems, locate };
  } catch (error) {
    if (!(error instanceof MapError)) throw error;
    return { levels: [], presets: [], problems: [...reader.problems, error.problem] };
  }
}
