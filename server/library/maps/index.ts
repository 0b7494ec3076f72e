import type { Level } from "../../../shared/format/level.ts";
import type { Problem } from "../problem.ts";
import type { MapSource } from "./source.ts";

export type { MapSource };

export interface MapResult {
  /** Each `json` is the value of an ordinary level file, with image paths from the game's folder. */
  levels: { id: string; json: Record<string, unknown> }[];
  /** Presets that those levels use. One that the game has already, by name, is left as it is. */
  presets: { name: string }[];
  problems: Problem[];
}

/** Whether a file in `levels/` is a Tiled or LDtk map. */
export function isMapFile(path: string, text: string): boolean {
  return /\.(tmx|tmj|ldtk)$/i.test(path) || (/\.json$/i.test(path) && /"tilewidth"\s*:/.test(text));
}

/** Whether a file in `levels/` only serves a map, as a tileset does, and so is not a level. */
export function isMapPart(path: string, _text: string): boolean {
  return /\.(tsx|tsj|tx|tj|ldtkl)$/i.test(path);
}

export function readMap(_path: string, _source: MapSource): MapResult {
  return { levels: [], presets: [], problems: [] };
}

export function countPlaced(level: Level): { tileCount: number; objectCount: number } {
  return { tileCount: 0, objectCount: level.objects.length };
}
