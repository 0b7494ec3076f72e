import { hasParallax } from "../../../content/maps/level/draft.ts";
import { areaOf, tilesOf, withGround } from "../../../content/maps/level/ground.ts";
import {
  type Cell,
  type CellLayer,
  type MapLevel,
  type Rectangle,
  wordsOf,
} from "../../../content/maps/model/map-level.ts";
import { cellLayers, cellMeaning, hasSolids, meaningsIn } from "./classify.ts";

/** The templates that a map can be played as. */
export const VIEWPOINTS = ["platformer", "topdown"] as const;
export type Viewpoint = (typeof VIEWPOINTS)[number];

/** Art under this share of the free cells is either a floor or a backdrop. */
const FULL_COVER = 0.85;
/** A layer that is named as a floor needs less, since a dungeon has emptiness around it. */
const NAMED_FLOOR_COVER = 0.5;

/** A map with this share of its edge solid is a walled room. The rest may be doors. */
const WALLED_SHARE = 0.8;
/** A character that falls less than this many cells was placed on the ground. */
const STANDING_DROP = 0.5;
/** A platformer's character is placed within this many cells of the ground. */
const MAX_DROP = 3;

const FLOOR = /\b(ground|floor|grass|terrain|below)s?\b/;
const SIDE_VIEW = /\b(sky|clouds?|platforms?|parallax|ladders?)\b/;
const BACKDROP = /\b(background|backdrop|bg|back)\b/;

export interface Guess {
  viewpoint: Viewpoint;
  isSure: boolean;
}

/** How a level's first character starts, when it is played from the side. */
export interface Start {
  /** In cells. It is infinite for one that falls out of the level. */
  drop: number;
  /** Whether the map places it. One that is added is put on the ground, which shows nothing. */
  isPlaced: boolean;
}

function cellsWhere(layers: CellLayer[], isSolid: boolean): Map<string, Cell> {
  const cells = new Map<string, Cell>();
  for (const layer of layers) {
    const tiles = new Set([...tilesOf(layer)].filter((tile) => (cellMeaning(layer, tile) !== "open") === isSolid));
    for (const cell of layer.cells) if (tiles.has(cell.tile)) cells.set(`${cell.column},${cell.row}`, cell);
  }
  return cells;
}

/** Where a level's solid cells lie. */
function layoutOf(solids: Map<string, Cell>, { x, y, width, height }: Rectangle) {
  const cells = [...solids.values()];
  const inner = cells.filter(
    ({ column, row }) => column > x && column < x + width - 1 && row > y && row < y + height - 1,
  );
  const inRows = (from: number, to: number) => cells.filter(({ row }) => row - y >= from && row - y < to).length;
  const facing = (dx: number, dy: number) =>
    inner.filter(({ column, row }) => !solids.has(`${column + dx},${row + dy}`)).length;
  return {
    isBottomHeavy: inRows(height * 0.75, height) > 2 * inRows(0, height * 0.25),
    isWalled: cells.length - inner.length >= WALLED_SHARE * (2 * (width + height) - 4),
    hasLedges: facing(0, -1) > 2 * facing(-1, 0),
  };
}

/** What one level looks like. Unless that settles its viewpoint, it is left to how its character starts. */
function lookOf(mapLevel: MapLevel): Viewpoint | ((start: Start) => Guess) {
  const layers = cellLayers([mapLevel]).filter((layer) => !hasParallax(layer));
  const named = (words: RegExp) => layers.filter(({ name }) => words.test(wordsOf(name)));
  const solids = cellsWhere(layers, true);
  const { cellWidth = 1, cellHeight = 1 } = layers[0] ?? {};
  const { x, y, width, height } = areaOf(mapLevel);
  const grid = { x: x / cellWidth, y: y / cellHeight, width: width / cellWidth, height: height / cellHeight };
  const free = Math.max(1, grid.width * grid.height - solids.size);
  const coverOf = (some: CellLayer[]) =>
    [...cellsWhere(some, false).keys()].filter((cell) => !solids.has(cell)).length / free;

  if (!hasSolids(withGround(mapLevel))) return "topdown";
  const meanings = meaningsIn(mapLevel);
  if (meanings.has("top") || meanings.has("ladder")) return "platformer";
  if (coverOf(named(FLOOR)) >= NAMED_FLOOR_COVER) return "topdown";
  if (mapLevel.layers.some((layer) => hasParallax(layer) || SIDE_VIEW.test(wordsOf(layer.name)))) return "platformer";
  const { isBottomHeavy, isWalled, hasLedges } = layoutOf(solids, grid);
  const isBare = coverOf(layers) < FULL_COVER;
  // LDtk's rules often fill all that is not a wall with a backdrop.
  const hasBackdrop = named(BACKDROP).length > 0 || layers.some(({ role }) => role === "art");
  if (!isBare && !isBottomHeavy && !hasBackdrop) return "topdown";

  const isRoom = isWalled && !isBottomHeavy && !hasLedges;
  const isOpenGround = isBare && !isWalled && (isBottomHeavy || hasLedges || solids.size === 0);
  const allowedDrop = isRoom ? STANDING_DROP : isOpenGround ? Number.MAX_VALUE : MAX_DROP;
  return ({ drop, isPlaced }) => {
    const isFromAbove = drop > allowedDrop || (isRoom && !isPlaced && !hasBackdrop);
    const stands = isPlaced ? drop <= STANDING_DROP : isOpenGround;
    return { viewpoint: isFromAbove ? "topdown" : "platformer", isSure: stands && !isRoom };
  };
}

/** How most levels look, or else how the first of them starts. `startOf` runs a level from the side. */
export function guessViewpoint(mapLevels: MapLevel[], startOf: (mapLevel: MapLevel) => Start): Guess {
  const looks = mapLevels.map(lookOf);
  const count = (wanted: Viewpoint) => looks.filter((look) => look === wanted).length;
  if (count("topdown") > looks.length / 2) return { viewpoint: "topdown", isSure: true };
  const open = looks.findIndex((look) => typeof look === "function");
  const look = looks[open];
  if (count("platformer") === 0 && typeof look === "function") return look(startOf(mapLevels[open]));
  return { viewpoint: "platformer", isSure: mapLevels.length === 0 || Number.isFinite(startOf(mapLevels[0]).drop) };
}
