import { z } from "zod";
import { condition } from "../schema/conditions.ts";
import type { Vector } from "../schema/fields.ts";
import { config } from "./config.ts";
import { scenery } from "./presentation.ts";
import type { Preset } from "./preset.ts";

const settings = config.shape;

/** All that a level file holds beside its `tiles` and `objects`. */
export const levelSettings = z.strictObject({
  name: z.string().min(1).optional().describe("Shown to players. Default: the level's id."),
  levelID: z.number().optional().describe("Orders the levels that `meta.json` does not list."),
  bounds: z
    .strictObject({
      x: z.number().default(0).describe("The left edge."),
      y: z.number().default(0).describe("The bottom edge."),
      width: z.number().positive().describe("In units."),
      height: z.number().positive().describe("In units."),
    })
    .optional()
    .describe("Bodies die below them, and the camera stays inside. Default: around all that is placed, plus 512."),
  win: z.array(condition).default([]).describe("A player wins when all of these hold for them."),
  lose: z.array(condition).default([]).describe("A player loses when any of these holds for them."),
  gravity: settings.gravity.unwrap().optional().describe("In place of the game's."),
  timeLimit: settings.timeLimit.describe("In place of the game's."),
  scoreLimit: settings.scoreLimit.describe("In place of the game's."),
  rivals: settings.rivals.unwrap().optional().describe("In place of the game's."),
  stats: settings.stats.describe("In place of the game's."),
  backgroundColor: settings.backgroundColor.unwrap().optional().describe("In place of the game's."),
  background: settings.background.unwrap().optional().describe("In place of the game's."),
  music: settings.music.describe("In place of the game's. `{}` is silence."),
  scenery: scenery.optional().describe("Tile art that nothing touches, as read from a Tiled or LDtk map."),
});

/** A preset as a level uses it. */
export interface PresetUse {
  name: string;
  /** An index in the level's `variants`, where the level overrides more than size and velocity. */
  variant?: number;
}

export interface Placement extends PresetUse {
  /** As the author wrote it. Compare ids as text. */
  id?: string | number;
  x: number;
  y: number;
  width: number;
  height: number;
  /** Left out where it is the preset's. */
  velocity?: Vector;
}

export interface TileLayer {
  size: number;
  /** The bottom-left corner of the last row. */
  x: number;
  y: number;
  /** Keyed by one code point. */
  legend: Record<string, PresetUse>;
  rows: string[];
}

export interface Level extends z.output<typeof levelSettings> {
  id: string;
  name: string;
  tiles: TileLayer[];
  objects: Placement[];
  /** Presets with this level's overrides merged in, each different one once. */
  variants: Preset[];
}

/** Visits each filled cell with its bottom-left corner, row by row from the top. */
export function forEachTile(layer: TileLayer, visit: (use: PresetUse, x: number, y: number) => void): void {
  const { size, legend, rows } = layer;
  rows.forEach((row, index) => {
    const y = layer.y + (rows.length - 1 - index) * size;
    let column = 0;
    for (const symbol of row) {
      if (symbol !== "." && symbol !== " ") visit(legend[symbol], layer.x + column * size, y);
      column++;
    }
  });
}

/** The filled cells of all layers. */
export function countTiles(layers: TileLayer[]): number {
  let count = 0;
  for (const row of layers.flatMap(({ rows }) => rows)) {
    for (const symbol of row) if (symbol !== "." && symbol !== " ") count++;
  }
  return count;
}
