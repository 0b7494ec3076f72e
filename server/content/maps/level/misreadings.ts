// Warns where the conventions make a solid block of what the map's author most likely meant as something else.

import type { Vector } from "../../../../shared/schema/fields.ts";
import { type CellLayer, type Layer, type MapLevel, type Shape, type Tile, wordsOf } from "../model/map-level.ts";
import type { Reader } from "../model/reader.ts";
import { hasParallax, presetFor, tilePreset } from "./draft.ts";
import { layerTag } from "./generated.ts";
import { tilesOf } from "./ground.ts";
import { classesOf, objectContent } from "./objects.ts";
import { contentOf, meaningOf, meaningOfLayer, ownMeaningOf, statedMeaningOf } from "./solidity.ts";

/** An edge that runs or rises less than this many pixels was drawn without snapping, and is no slope. */
const MIN_SLANT = 4;
/** Where along an edge it is looked at. Its middle would often be the corner of four cells. */
const SAMPLE_AT = 0.43;

export const namesSlope = (name: string): boolean => /\b(slope|ramp|incline)s?\b/.test(wordsOf(name));

/** Whether a whole name is that of things to pick up or to be hurt by. */
export const namesTouchable = (name: string): boolean =>
  /^(coin|gem|diamond|pickup|collect[ai]ble|treasure|fruit|spike|lava|hazard|trap|acid)s?( layer| tiles)?$/.test(
    wordsOf(name),
  );

export const isPlayedOn = (layer: Layer): layer is CellLayer =>
  layer.type === "cells" && layer.role !== "art" && !hasParallax(layer);

const isSolid = (reader: Reader, layer: CellLayer, tile: Tile): boolean =>
  meaningOf(layer, contentOf(tile), reader.source.version) === "solid";

/** A point on each slanted edge. */
function slantsOf({ outline = [], form }: Shape): Vector[] {
  return outline.slice(0, form === "polyline" ? -1 : undefined).flatMap((from, index) => {
    const to = outline[(index + 1) % outline.length];
    const [run, rise] = [to.x - from.x, to.y - from.y];
    const isSlanted = Math.min(Math.abs(run), Math.abs(rise)) >= MIN_SLANT;
    return isSlanted ? { x: from.x + run * SAMPLE_AT, y: from.y + rise * SAMPLE_AT } : [];
  });
}

/** A point on each of a layer's slopes, before the layer's offset. */
function slopesOn(reader: Reader, layer: Layer): Vector[] {
  if (layer.type === "objects") {
    return layer.mapObjects.flatMap((object) => {
      const { x, y, width, height, isRoute } = object;
      const preset = presetFor(reader, classesOf(object, layer));
      if (preset?.slope) return { x: x + width * SAMPLE_AT, y: y + height / 2 };
      return !isRoute && (preset?.solid || meaningOf(layer, objectContent(object)) === "solid") ? slantsOf(object) : [];
    });
  }
  if (!isPlayedOn(layer)) return [];
  const isSloped = (tile: Tile) =>
    tilePreset(reader, layer, tile)?.slope ||
    (isSolid(reader, layer, tile) && tile.shapes.some((shape) => slantsOf(shape).length > 0));
  const sloped = new Set([...tilesOf(layer)].filter(isSloped));
  return layer.cells
    .filter(({ tile }) => sloped.has(tile))
    .map(({ column, row }) => ({ x: (column + 0.5) * layer.cellWidth, y: (row + 0.5) * layer.cellHeight }));
}

/** Whether some of these tiles of a layer lie over one of the points of another. */
function covers(layer: CellLayer, tiles: Set<Tile>, other: Layer, points: Vector[]): boolean {
  if (points.length === 0) return false;
  const [dx, dy] = [other.offset.x - layer.offset.x, other.offset.y - layer.offset.y];
  const cells = new Set(
    points.map(({ x, y }) => `${Math.floor((x + dx) / layer.cellWidth)},${Math.floor((y + dy) / layer.cellHeight)}`),
  );
  return layer.cells.some(({ column, row, tile }) => tiles.has(tile) && cells.has(`${column},${row}`));
}

function whyMisread(layer: CellLayer, tile: Tile): string | undefined {
  const slope = tile.shapes.length === 0 && tile.classes.find(namesSlope);
  if (slope) {
    const preset = `{"name": "${slope}", "solid": true, "slope": "right"}`;
    return `"${slope}" is a full block. To make it a slope, add the preset ${preset}, or "left" if it rises to the left`;
  }
  const isSolidByShape = !ownMeaningOf(contentOf(tile)) && !meaningOfLayer(layer);
  const className = tile.classes.find(namesTouchable);
  if (!isSolidByShape || !(className || namesTouchable(layer.name))) return undefined;
  const fix = className ? `add a preset named "${className}"` : `give a preset "isA": "${layerTag(layer.name)}"`;
  return `its tiles have collision shapes, so they are walls. To make them things to touch, ${fix}`;
}

export function warnOfMisreadings(reader: Reader, { layers }: MapLevel): void {
  let slopes: Vector[][] | undefined;
  for (const layer of layers.filter(isPlayedOn)) {
    const warn = (message: string) => reader.warnOf({ layer: layer.name }, message);
    const solids = [...tilesOf(layer)].filter(
      (tile) => isSolid(reader, layer, tile) && !tilePreset(reader, layer, tile),
    );
    for (const message of solids.flatMap((tile) => whyMisread(layer, tile) ?? [])) warn(message);

    const isBlockByName = (tile: Tile) =>
      tile.shapes.length === 0 && !ownMeaningOf(contentOf(tile)) && !statedMeaningOf(layer, contentOf(tile), 2);
    const blocks = new Set(solids.filter(isBlockByName));
    if (blocks.size === 0) continue;
    slopes ??= layers.map((other) => slopesOn(reader, other));
    const covered = layers.find((other, i) => other !== layer && covers(layer, blocks, other, slopes?.[i] ?? []));
    const fix = 'If it is only art, add "Decor" to its name, or give it the property "solid" set to false';
    if (covered)
      warn(`its name makes its tiles full blocks, which cover the slopes of layer "${covered.name}". ${fix}`);
  }
}
