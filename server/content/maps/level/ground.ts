import { type CellLayer, type Layer, type MapLevel, type Tile, wordsOf } from "../model/map-level.ts";
import { contentOf, meaningOf, meaningOfLayer, namesCollision } from "./solidity.ts";

/** A layer that fills more of the map than this is a backdrop, whatever its name. */
const MAX_GROUND_SHARE = 0.9;

export const tilesOf = ({ cells }: CellLayer): Set<Tile> => new Set(cells.map(({ tile }) => tile));

/** The share of a map that a layer's cells fill. */
export const coverOf = ({ width, height }: MapLevel, { cells, cellWidth, cellHeight }: CellLayer): number =>
  (cells.length * cellWidth * cellHeight) / (width * height);

const isForCollision = (layer: Layer): boolean =>
  layer.nesting.some(({ name, className }) => namesCollision(name) || namesCollision(className)) ||
  (layer.type === "cells" && layer.cells[0]?.tile.meaning !== undefined);

function isGround(mapLevel: MapLevel, layer: Layer): boolean {
  if (!/^(ground|floor|terrain|land)s?( layer| tiles)?$/.test(wordsOf(layer.name)) || meaningOfLayer(layer))
    return false;
  if (layer.type !== "cells") return layer.type === "objects";
  const saysNothing = [...tilesOf(layer)].every((tile) => meaningOf(layer, contentOf(tile)) !== "solid");
  return saysNothing && (mapLevel.infinite || coverOf(mapLevel, layer) < MAX_GROUND_SHARE);
}

/** Seen from the side, a layer named like `Terrain` is stood on, unless the map says in some other way what is. */
export function withGround(mapLevel: MapLevel): MapLevel {
  if (mapLevel.layers.some(isForCollision)) return mapLevel;
  const layers = mapLevel.layers.map((layer) => (isGround(mapLevel, layer) ? { ...layer, isGround: true } : layer));
  return { ...mapLevel, layers };
}
