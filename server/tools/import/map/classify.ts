import { tilesOf } from "../../../content/maps/level/ground.ts";
import { isPlayedOn, namesSlope, namesTouchable } from "../../../content/maps/level/misreadings.ts";
import { objectContent } from "../../../content/maps/level/objects.ts";
import { contentOf, meaningOf, meaningOfLayer, meaningOfName } from "../../../content/maps/level/solidity.ts";
import {
  type CellLayer,
  type MapLevel,
  type Meaning,
  type Picture,
  plainName,
  type Tile,
  wordsOf,
} from "../../../content/maps/model/map-level.ts";
import type { Patch, Tone } from "../placeholders.ts";
import { guessSlope } from "./slopes.ts";

/** What a class's name suggests that it is for. The first that matches wins. */
const ROLES = {
  checkpoint: /\bcheck ?points?\b/,
  enemy: /\b(enemy|enemies|mob|monster|slime|blob|skeleton|zombie|goblin|boss|foe)s?\b/,
  start: /^((player|hero) )?(start|spawn)( (point|position|pos))?$/,
  character: /^(main )?(player|hero|character|avatar)( character)?$/,
  hazard: /\b(spike|lava|hazard|trap|acid|death|kill)s?\b/,
  goal: /\b(goal|exit|finish|flag|end)\b/,
  pickup: /\b(coin|gem|diamond|star|key|chest|item|pickup|collect[ai]ble|treasure|fruit)s?\b/,
};
export type Role = keyof typeof ROLES;

const roleOf = (name: string): Role | undefined =>
  (Object.keys(ROLES) as Role[]).find((role) => ROLES[role].test(wordsOf(name)));

/** A class that a map uses, as its first use shows it. */
export interface MapClass {
  name: string;
  role?: Role;
  meaning: Meaning;
  /** A point has none. */
  size?: { width: number; height: number };
  picture?: Picture;
  color?: string;
  /** The editor or another layer draws it. */
  isDrawn: boolean;
  slope?: ReturnType<typeof guessSlope>;
  /** The name of the layer whose tiles it stands for. */
  layer?: string;
  /** How many each level has. */
  levels: Map<MapLevel, number>;
}

export const cellLayers = (mapLevels: MapLevel[]): CellLayer[] =>
  mapLevels.flatMap(({ layers }) => layers.filter((layer) => layer.type === "cells"));
export const cellMeaning = (layer: CellLayer, tile: Tile): Meaning =>
  layer.role === "art" ? "open" : meaningOf(layer, contentOf(tile));

type FoundClass = Omit<MapClass, "levels" | "role">;

/** Of a layer's tiles, or else of the layer itself, the names that say what they do. */
function tileClasses(layer: CellLayer): FoundClass[] {
  const tiles = [...tilesOf(layer)];
  const blocks = new Set(
    tiles.filter((tile) => cellMeaning(layer, tile) === "solid" && !tile.classes.some(namesSlope)),
  );
  const size = { width: layer.cellWidth, height: layer.cellHeight };
  return tiles.flatMap((tile): FoundClass[] => {
    const { classes, picture, shapes } = tile;
    const look = { size, picture, isDrawn: picture !== undefined || layer.role === "logic" };
    const name = classes.find((name) => roleOf(name) && (meaningOfName(name) ?? "open") === "open");
    if (name) return [{ name, meaning: "open", ...look }];
    if (!isPlayedOn(layer)) return [];
    const slope = classes.find(namesSlope);
    // A preset's slope does not turn with a flipped tile.
    const isPlainSlope = slope && shapes.length === 0 && !layer.cells.some((cell) => cell.tile === tile && cell.flips);
    if (isPlainSlope && cellMeaning(layer, tile) === "solid")
      return [
        { name: slope, meaning: "solid", ...look, color: tile.color, slope: guessSlope(layer, tile, slope, blocks) },
      ];
    const isTouchable = namesTouchable(layer.name) && !meaningOfLayer(layer);
    return isTouchable ? [{ name: layer.name, meaning: "open", ...look, layer: layer.name }] : [];
  });
}

/** Every object's class; and of tiles and of objects with only a name, those whose name says what they do. */
export function classesIn(mapLevels: MapLevel[]): MapClass[] {
  const classes = new Map<string, MapClass>();
  const add = (mapLevel: MapLevel, found: FoundClass) => {
    const known = classes.get(plainName(found.name)) ?? { ...found, role: roleOf(found.name), levels: new Map() };
    classes.set(plainName(found.name), known);
    known.layer ??= found.layer;
    known.levels.set(mapLevel, (known.levels.get(mapLevel) ?? 0) + 1);
  };
  for (const mapLevel of mapLevels) {
    for (const layer of mapLevel.layers.filter((layer) => layer.type === "objects")) {
      for (const { className, name, form, width, height, art, color } of layer.mapObjects) {
        if (!className && !roleOf(name)) continue;
        const size = form === "point" ? undefined : { width: width || 1, height: height || 1 };
        const picture = art?.tile.picture;
        const meaning = meaningOf(layer, {
          properties: {},
          classes: [className],
          tile: roleOf(className || name) ? undefined : art?.tile,
        });
        add(mapLevel, { name: className || name, meaning, size, picture, color, isDrawn: picture !== undefined });
      }
    }
    for (const layer of cellLayers([mapLevel]).filter(({ role }) => role !== "art")) {
      for (const found of tileClasses(layer)) add(mapLevel, found);
    }
  }
  return [...classes.values()];
}

/** All that a map's cells and objects are to a body. */
export function meaningsIn(mapLevel: MapLevel): Set<Meaning> {
  return new Set(
    mapLevel.layers.flatMap((layer) => {
      if (layer.type === "cells") return [...tilesOf(layer)].map((tile) => cellMeaning(layer, tile));
      return layer.type === "objects" ? layer.mapObjects.map((one) => meaningOf(layer, objectContent(one))) : [];
    }),
  );
}

export const hasSolids = (mapLevel: MapLevel): boolean =>
  [...meaningsIn(mapLevel)].some((meaning) => meaning !== "open");

export const cellSizeOf = (mapLevels: MapLevel[]): number | undefined => cellLayers(mapLevels)[0]?.cellHeight;

const TONES: Record<Meaning, Tone> = { open: "faint", ladder: "ladder", solid: "strong", top: "strong" };

/** The tone of each tile of a layer. Art that rules draw takes the meaning of the cells that it is always over. */
function tonesOf(layer: CellLayer, beneath: Map<string, Meaning | undefined>): Map<Tile, Tone> {
  if (layer.role !== "art") return new Map([...tilesOf(layer)].map((tile) => [tile, TONES[cellMeaning(layer, tile)]]));
  const tones = new Map<Tile, Tone>();
  for (const { column, row, tile } of layer.cells) {
    const tone = TONES[beneath.get(`${column},${row}`) ?? "open"];
    tones.set(tile, (tones.get(tile) ?? tone) === tone ? tone : "faint");
  }
  return tones;
}

/** The parts of an image that the map uses. */
export function patchesOf(mapLevels: MapLevel[], image: string): Patch[] {
  const patches = new Map<string, Patch>();
  const add = ({ picture, frames }: Tile, tone: Tone) => {
    for (const part of [picture, ...frames.map(({ picture }) => picture)]) {
      if (part?.image === image) patches.set([part.x, part.y, part.width, part.height, tone].join(), { ...part, tone });
    }
  };
  for (const mapLevel of mapLevels) {
    const logic = cellLayers([mapLevel]).flatMap(({ role, cells }) => (role === "logic" ? cells : []));
    const beneath = new Map(logic.map(({ column, row, tile }) => [`${column},${row}`, tile.meaning]));
    for (const layer of mapLevel.layers) {
      if (layer.type === "objects") for (const { art } of layer.mapObjects) if (art) add(art.tile, "strong");
      if (layer.type === "cells") for (const [tile, tone] of tonesOf(layer, beneath)) add(tile, tone);
    }
  }
  return [...patches.values()];
}
