import { hasParallax } from "../../../content/maps/level/draft.ts";
import { areaOf, tilesOf, withGround } from "../../../content/maps/level/ground.ts";
import { type CellLayer, type MapLevel, wordsOf } from "../../../content/maps/model/map-level.ts";
import { cellLayers, cellMeaning, hasSolids, meaningsIn } from "./classify.ts";

/** The templates that a map can be played as. */
export const VIEWPOINTS = ["platformer", "topdown"] as const;
export type Viewpoint = (typeof VIEWPOINTS)[number];

/** Art under this share of the free cells is either a floor or a backdrop. */
const FULL_COVER = 0.85;
/** A layer that is named as a floor needs less, since a dungeon has emptiness around it. */
const NAMED_FLOOR_COVER = 0.5;

const FLOOR = /\b(ground|floor|grass|terrain|below)s?\b/;
const SIDE_VIEW = /\b(sky|clouds?|platforms?|parallax|ladders?)\b/;
const BACKDROP = /\b(background|backdrop|bg|back)\b/;

function cellsWhere(layers: CellLayer[], isSolid: boolean): Map<string, number> {
  const rows = new Map<string, number>();
  for (const layer of layers) {
    const tiles = new Set([...tilesOf(layer)].filter((tile) => (cellMeaning(layer, tile) !== "open") === isSolid));
    for (const { column, row, tile } of layer.cells) if (tiles.has(tile)) rows.set(`${column},${row}`, row);
  }
  return rows;
}

/** What one level looks like. `either` has art behind everything, which may be a floor or a backdrop. */
function lookOf(mapLevel: MapLevel): Viewpoint | "either" {
  const layers = cellLayers([mapLevel]).filter((layer) => !hasParallax(layer));
  const named = (words: RegExp) => layers.filter(({ name }) => words.test(wordsOf(name)));
  const solids = cellsWhere(layers, true);
  const { cellWidth = 1, cellHeight = 1 } = layers[0] ?? {};
  const area = areaOf(mapLevel);
  const rows = area.height / cellHeight;
  const free = Math.max(1, (rows * area.width) / cellWidth - solids.size);
  const coverOf = (some: CellLayer[]) =>
    [...cellsWhere(some, false).keys()].filter((cell) => !solids.has(cell)).length / free;

  if (!hasSolids(withGround(mapLevel))) return "topdown";
  const meanings = meaningsIn(mapLevel);
  if (meanings.has("top") || meanings.has("ladder")) return "platformer";
  if (coverOf(named(FLOOR)) >= NAMED_FLOOR_COVER) return "topdown";
  if (coverOf(layers) < FULL_COVER) return "platformer";
  if (mapLevel.layers.some((layer) => hasParallax(layer) || SIDE_VIEW.test(wordsOf(layer.name)))) return "platformer";
  const solidsIn = (isIn: (row: number) => boolean) =>
    [...solids.values()].filter((row) => isIn(row - area.y / cellHeight)).length;
  const isBottomHeavy = solidsIn((row) => row >= rows * 0.75) > 2 * solidsIn((row) => row < rows * 0.25);
  // LDtk's rules often fill all that is not a wall with a backdrop.
  const hasBackdrop = named(BACKDROP).length > 0 || layers.some(({ role }) => role === "art");
  return isBottomHeavy || hasBackdrop ? "either" : "topdown";
}

/** How most levels look. */
export function guessViewpoint(mapLevels: MapLevel[]): Viewpoint | "either" {
  const looks = mapLevels.map(lookOf);
  const count = (wanted: string) => looks.filter((look) => look === wanted).length;
  if (count("topdown") > looks.length / 2) return "topdown";
  return count("platformer") > 0 ? "platformer" : "either";
}
