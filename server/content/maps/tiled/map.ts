import { posix } from "node:path";
import { type Cell, type Layer, type LayerStyle, type MapLevel, plainStyle } from "../model/map-level.ts";
import { conform, type Reader, refuse } from "../model/reader.ts";
import { decodeCells, splitGid } from "./cell-data.ts";
import { ObjectReader } from "./objects.ts";
import { type ClassDefaults, openProject } from "./project.ts";
import { layer as layerSchema, map as mapSchema, opaque, type TiledLayer, type TiledMap } from "./schema.ts";
import { openPalette, type Palette, wholeImage } from "./tilesets.ts";
import { parseTiled } from "./xml.ts";

interface Context {
  reader: Reader;
  map: TiledMap;
  palette: Palette;
  objects: ObjectReader;
  classes: ClassDefaults;
}

function multiplyTints(outer: string | undefined, inner: string | undefined): string | undefined {
  if (!outer || !inner) return outer ?? inner;
  const channel = (color: string, at: number) => Number.parseInt(color.slice(at, at + 2), 16);
  const mixed = [1, 3, 5].map((at) => Math.round((channel(outer, at) * channel(inner, at)) / 255));
  return `#${Buffer.from(mixed).toString("hex")}`;
}

function styleOf(layer: TiledLayer, group: LayerStyle, classes: ClassDefaults): LayerStyle {
  const properties = classes.fill(layer.class, layer.properties);
  const tintAlpha = layer.tintcolor.length === 9 ? Number.parseInt(layer.tintcolor.slice(1, 3), 16) / 255 : 1;
  return {
    name: layer.name,
    className: layer.class || group.className,
    properties: { ...group.properties, ...properties },
    nesting: [{ name: layer.name, className: layer.class, properties }, ...group.nesting],
    visible: layer.visible && group.visible,
    opacity: Math.min(Math.max(layer.opacity, 0), 1) * tintAlpha * group.opacity,
    tint: multiplyTints(group.tint, opaque(layer.tintcolor)),
    offset: { x: group.offset.x + layer.offsetx, y: group.offset.y + layer.offsety },
    parallax: { x: group.parallax.x * layer.parallaxx, y: group.parallax.y * layer.parallaxy },
  };
}

function cellsOf({ reader, map, palette }: Context, layer: TiledLayer): Cell[] {
  const cells: Cell[] = [];
  for (const { x, y, width = map.width, height = map.height, data = [] } of layer.chunks ?? [layer]) {
    reader.reserve(width * height, layer.name);
    let gids: number[];
    try {
      gids = decodeCells(data, layer, width * height);
    } catch (error) {
      return refuse(reader.map, `the layer "${layer.name}" cannot be read: ${(error as Error).message}`, layer.name);
    }
    gids.forEach((gid, index) => {
      const { id, flips } = splitGid(gid);
      if (id)
        cells.push({ column: x + (index % width), row: y + Math.floor(index / width), tile: palette(id).tile, flips });
    });
  }
  // The order shows where tiles are larger than their cells.
  const across = map.renderorder.startsWith("left") ? -1 : 1;
  const down = map.renderorder.endsWith("up") ? -1 : 1;
  return cells.sort((a, b) => (a.row - b.row) * down || (a.column - b.column) * across);
}

function imageLayers({ reader }: Context, layer: TiledLayer, style: LayerStyle): Layer[] {
  const picture = wholeImage(reader, reader.map, layer);
  if (!picture) {
    if (layer.image) reader.warn(`the size of the image "${layer.image}" is unknown, so it is left out`, layer.image);
    return [];
  }
  const { image, width, height } = picture;
  const repeat = layer.repeatx ? (layer.repeaty ? "both" : "x") : layer.repeaty ? "y" : "none";
  const offset = { x: style.offset.x + layer.x, y: style.offset.y + layer.y };
  return [{ ...style, type: "image", image, width, height, repeat, offset }];
}

function layersOf(context: Context, entries: unknown[], group: LayerStyle): Layer[] {
  const { reader, map, objects } = context;
  return entries.flatMap((entry): Layer | Layer[] => {
    const layer = conform(reader.map, layerSchema, entry);
    const style = styleOf(layer, group, context.classes);
    if (layer.mode && layer.mode !== "normal") {
      reader.warn(`blend modes are not supported: the layer "${layer.name}" is drawn normally`, layer.name);
    }
    switch (layer.type) {
      case "group":
        return layersOf(context, layer.layers, style);
      case "tilelayer":
        return {
          ...style,
          type: "cells",
          cellWidth: map.tilewidth,
          cellHeight: map.tileheight,
          cells: cellsOf(context, layer),
        };
      case "objectgroup":
        return {
          ...style,
          type: "objects",
          mapObjects: layer.objects.map((fields) => objects.read(fields)),
          sorted: layer.draworder !== "index",
        };
      case "imagelayer":
        return imageLayers(context, layer, style);
      default:
        reader.warn(`layers of the type "${layer.type}" are not supported, so "${layer.name}" is left out`, layer.name);
        return [];
    }
  });
}

export function readTiled(reader: Reader): MapLevel {
  const file = reader.map;
  const map = conform(file, mapSchema, parseTiled(file, "map"));
  if (map.orientation && map.orientation !== "orthogonal") {
    refuse(file, `${map.orientation} maps are not supported; only orthogonal ones are`, map.orientation);
  }
  const classes = openProject(reader);
  const palette = openPalette(reader, file, map.tilesets, classes);
  const objects = new ObjectReader(reader, palette, classes);
  const layers = layersOf({ reader, map, palette, objects, classes }, map.layers, plainStyle({ nesting: [] }));
  objects.link();
  return {
    id: posix.parse(file.path).name.normalize("NFC"),
    settings: { backgroundColor: opaque(map.backgroundcolor) },
    properties: classes.fill(map.class, map.properties),
    width: map.width * map.tilewidth,
    height: map.height * map.tileheight,
    infinite: map.infinite,
    parallaxOrigin: { x: map.parallaxoriginx, y: map.parallaxoriginy },
    layers,
  };
}
