import { parse } from "jsonc-parser";
import { isCollisionName, meaningOfName } from "../level/solidity.ts";
import {
  type Cell,
  type CellLayer,
  type LayerStyle,
  type Properties,
  plainTile,
  type Tile,
} from "../model/map-level.ts";
import { type Context, pictureIn } from "./context.ts";
import type { LayerDefinition, LdtkLayer, Tileset } from "./schema.ts";

const gridOf = (layer: LdtkLayer) => ({
  type: "cells" as const,
  cellWidth: layer.__gridSize,
  cellHeight: layer.__gridSize,
});

/** What a tileset's enum tags and custom data, as JSON or as one word, say of a tile. */
function notesOn(set: Tileset | undefined, id: number | undefined): Pick<Tile, "classes" | "properties"> {
  const tags = set?.enumTags.filter(({ tileIds }) => id !== undefined && tileIds.includes(id)) ?? [];
  const classes = tags.map(({ enumValueId }) => enumValueId);
  const data = set?.customData.find(({ tileId }) => tileId === id)?.data.trim() ?? "";
  if (/^[\w-]+$/.test(data)) classes.push(data);
  const properties: Properties = data.startsWith("{") ? parse(data) : {};
  return { classes, properties };
}

/** A layer's tiles. Tiles have an opacity each, and layers only one, so each opacity gets a layer or more. */
export function tileLayers(
  context: Context,
  layer: LdtkLayer,
  style: LayerStyle,
  definition?: LayerDefinition,
): CellLayer[] {
  const uid = layer.__tilesetDefUid ?? definition?.tilesetDefUid ?? definition?.autoTilesetDefUid ?? -1;
  const set = context.tilesets.get(uid);
  const grid = layer.__gridSize;
  const size = set?.tileGridSize ?? grid;
  const spare = grid - size;
  const known = new Map<string, Tile>();
  const runs: { alpha: number; cells: Cell[] }[] = [];
  const topRuns = new Map<string, number>();
  for (const { px, src, f, t, a } of [...layer.gridTiles, ...layer.autoLayerTiles]) {
    const [column, row] = px.map((pixels) => Math.round(pixels / grid));
    const offset = {
      x: px[0] - column * grid + spare * (definition?.tilePivotX ?? 0),
      y: px[1] - row * grid + spare * ((definition?.tilePivotY ?? 0) - 1),
    };
    const key = [...src, offset.x, offset.y].join();
    const picture = pictureIn(context, uid, { x: src[0], y: src[1], width: size, height: size });
    const tile = known.get(key) ?? plainTile({ picture, offset, ...notesOn(set, t) });
    known.set(key, tile);
    // A tile never goes behind one that is in its cell already.
    let run = topRuns.get(`${column},${row}`) ?? 0;
    while (run < runs.length && runs[run].alpha !== a) run++;
    topRuns.set(`${column},${row}`, run);
    runs[run] ??= { alpha: a, cells: [] };
    runs[run].cells.push({ column, row, tile, flips: f & 3 });
  }
  // Rules draw these from an IntGrid, which says what is solid.
  const role = layer.__type === "Tiles" ? undefined : "art";
  return runs.map(({ alpha, cells }) => ({
    ...style,
    ...gridOf(layer),
    opacity: style.opacity * alpha,
    cells,
    role,
  }));
}

/** With one IntGrid layer, or none named for collisions, the first is taken to be the level's shape. */
function isLevelShape({ defs }: Context, layer: LdtkLayer): boolean {
  const grids = defs.layers.filter(
    ({ __type, intGridValues }) => __type === "IntGrid" || (!__type && intGridValues.length),
  );
  const first = grids.some(({ identifier }) => isCollisionName(identifier)) ? undefined : grids[0]?.uid;
  return isCollisionName(layer.__identifier) || grids.length === 0 || first === layer.layerDefUid;
}

function valueTile(value: number, definition: LayerDefinition | undefined, isShape: boolean): Tile {
  const entry = definition?.intGridValues.find((entry, index) => (entry.value ?? index + 1) === value);
  const group = definition?.intGridValuesGroups.find(({ uid }) => uid === entry?.groupUid);
  const classes = [entry?.identifier, group?.identifier].filter((name) => typeof name === "string");
  const meaning = classes.map(meaningOfName).find((meaning) => meaning !== undefined) ?? (isShape ? "solid" : "open");
  return plainTile({ classes, color: entry?.color, meaning });
}

/** An IntGrid layer's values. They are drawn in their colours unless rules draw them. */
export function valueLayer(
  context: Context,
  layer: LdtkLayer,
  style: LayerStyle,
  isDrawn: boolean,
  definition?: LayerDefinition,
): CellLayer {
  const values = layer.intGridCsv?.entries() ?? layer.intGrid.map(({ coordId, v }) => [coordId, v + 1]);
  const isShape = isLevelShape(context, layer);
  const tiles = new Map<number, Tile>();
  const cells: Cell[] = [];
  for (const [index, value] of values) {
    if (value <= 0) continue;
    const tile = tiles.get(value) ?? valueTile(value, definition, isShape);
    tiles.set(value, tile);
    cells.push({ column: index % layer.__cWid, row: Math.floor(index / layer.__cWid), tile, flips: 0 });
  }
  return { ...style, ...gridOf(layer), cells, role: isDrawn ? "logic" : undefined };
}
