import { around, cornersOf } from "../model/geometry.ts";
import { type CellLayer, type Layer, type MapLevel, type Rectangle, type Tile, wordsOf } from "../model/map-level.ts";
import { contentOf, meaningOf, meaningOfLayer, namesCollision } from "./solidity.ts";

/** A layer that fills more of the map than this is a backdrop, whatever its name. */
const MAX_GROUND_SHARE = 0.9;

export const tilesOf = ({ cells }: CellLayer): Set<Tile> => new Set(cells.map(({ tile }) => tile));

/** The part of a map that is in use: for an infinite one, the rectangle around its cells. */
export function areaOf({ width, height, infinite, layers }: MapLevel): Rectangle {
  const corners = layers.flatMap((layer) => {
    if (!infinite || layer.type !== "cells" || layer.cells.length === 0) return [];
    const { cellWidth, cellHeight, cells } = layer;
    const span = around(cells.map(({ column, row }) => ({ x: column * cellWidth, y: row * cellHeight })));
    return cornersOf({ ...span, width: span.width + cellWidth, height: span.height + cellHeight });
  });
  return corners.length > 0 ? around(corners) : { x: 0, y: 0, width, height };
}

const isForCollision = (layer: Layer): boolean =>
  layer.nesting.some(({ name, className }) => namesCollision(name) || namesCollision(className)) ||
  (layer.type === "cells" && layer.cells[0]?.tile.meaning !== undefined);

function isGround(mapLevel: MapLevel, layer: Layer): boolean {
  if (!/^(ground|floor|terrain|land)s?( layer| tiles)?$/.test(wordsOf(layer.name)) || meaningOfLayer(layer))
    return false;
  if (layer.type !== "cells") return layer.type === "objects";
  const saysNothing = [...tilesOf(layer)].every((tile) => meaningOf(layer, contentOf(tile)) !== "solid");
  const { width, height } = areaOf(mapLevel);
  return saysNothing && layer.cells.length * layer.cellWidth * layer.cellHeight < MAX_GROUND_SHARE * width * height;
}

/** Seen from the side, a layer named like `Terrain` is stood on, unless the map says in some other way what is. */
export function withGround(mapLevel: MapLevel): MapLevel {
  if (mapLevel.layers.some(isForCollision)) return mapLevel;
  const layers = mapLevel.layers.map((layer) => (isGround(mapLevel, layer) ? { ...layer, isGround: true } : layer));
  return { ...mapLevel, layers };
}
