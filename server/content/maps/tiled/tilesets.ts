import type { Vector } from "../../../../shared/schema/fields.ts";
import { type Picture, plainTile, type Tile } from "../model/map-level.ts";
import { conform, type MapFile, type Reader } from "../model/reader.ts";
import type { ClassDefaults } from "./project.ts";
import { opaque, type Pictured, type TiledTile, type TiledTileset, tileset } from "./schema.ts";
import { shapeOf } from "./shapes.ts";
import { parseTiled } from "./xml.ts";

export interface TiledArt {
  tile: Tile;
  /** The point of a tile object that its position gives, as shares of its size from the top left. */
  anchor: Vector;
}

/** Finds a tile by its global id, without the flips. */
export type Palette = (id: number) => TiledArt;

export function wholeImage(reader: Reader, file: MapFile, owner: Pictured): Picture | undefined {
  if (!owner.image) {
    if (owner.imagewidth) reader.warn("images embedded in a map are not supported: save each as a file", 0, file);
    return undefined;
  }
  const stated = { width: owner.imagewidth, height: owner.imageheight };
  const { image, ...sheet } =
    stated.width && stated.height
      ? { image: reader.image(file, owner.image, stated), ...stated }
      : reader.measuredImage(file, owner.image, stated);
  const color = opaque(owner.transparentcolor);
  if (color && reader.usesVersion2(`${color} is transparent in the image "${owner.image}"`)) {
    reader.transparentColors.set(image, color);
  }
  return sheet.width > 0 && sheet.height > 0 ? { image, x: 0, y: 0, ...sheet, sheet } : undefined;
}

function cutFromSheet(set: TiledTileset, sheet: Picture, id: number): Picture | undefined {
  const { tilewidth: width, tileheight: height, margin, spacing } = set;
  const columns = set.columns || Math.floor((sheet.width - margin + spacing) / (width + spacing));
  const x = margin + (id % columns) * (width + spacing);
  const y = margin + Math.floor(id / columns) * (height + spacing);
  return width > 0 && height > 0 && y + height <= sheet.height ? { ...sheet, x, y, width, height } : undefined;
}

function anchorOf(alignment: string): Vector {
  if (alignment === "" || alignment === "unspecified") return { x: 0, y: 1 };
  const share = (first: string, last: string) => (alignment.includes(first) ? 0 : alignment.includes(last) ? 1 : 0.5);
  return { x: share("left", "right"), y: share("top", "bottom") };
}

/** Finds a tile by its id in one tileset. */
function openTileset(reader: Reader, from: MapFile, entry: TiledTileset, classes: ClassDefaults): Palette {
  const file = entry.source ? reader.open("tileset", from, entry.source) : from;
  const set = entry.source ? conform(file, tileset, parseTiled(file, "tileset")) : entry;
  if (set.tilerendersize === "grid") {
    reader.warn(`scaling tiles to the grid is not supported: those of "${set.name}" keep their size`, "grid", file);
  }
  const sheet = wholeImage(reader, file, set);
  const details = new Map(set.tiles.map((tile) => [tile.id, tile]));
  const ownImages = new Map(set.tiles.map((tile) => [tile.id, wholeImage(reader, file, tile)]));

  const pictureOf = (id: number, detail?: TiledTile): Picture | undefined => {
    const own = ownImages.get(id);
    if (!own || !detail) return sheet && cutFromSheet(set, sheet, id);
    return { ...own, x: detail.x, y: detail.y, width: detail.width || own.width, height: detail.height || own.height };
  };

  return (id) => {
    const detail = details.get(id);
    const picture = pictureOf(id, detail);
    if (!picture) reader.warn(`the tileset "${set.name}" has no picture for some tiles, so they are plain squares`);
    const frames = (detail?.animation ?? []).flatMap(({ tileid, duration }) => {
      const frame = pictureOf(tileid, details.get(tileid));
      return frame ? { picture: frame, seconds: duration / 1000 } : [];
    });
    const className = detail?.class || detail?.type;
    const tile = plainTile({
      picture,
      frames,
      offset: set.tileoffset,
      classes: className ? [className] : [],
      properties: classes.fill(className ?? "", { ...set.tileproperties[id], ...detail?.properties }),
      shapes: (detail?.objectgroup?.objects ?? [])
        .map((shape) => {
          const className = shape.class || shape.type;
          return { ...shapeOf(shape), className, properties: classes.fill(className, shape.properties) };
        })
        .filter(({ form }) => form !== "point"),
    });
    return { tile, anchor: anchorOf(set.objectalignment) };
  };
}

export function openPalette(reader: Reader, from: MapFile, entries: TiledTileset[], classes: ClassDefaults): Palette {
  // Of two with one first id, the later counts: Tiled gives an empty tileset the id of the next.
  const sets = entries
    .map((entry) => ({ first: entry.firstgid, find: openTileset(reader, from, entry, classes) }))
    .reverse()
    .sort((a, b) => b.first - a.first);
  const known = new Map<number, TiledArt>();
  return (id) => {
    let art = known.get(id);
    if (art) return art;
    const set = sets.find(({ first }) => first <= id);
    if (!set) reader.warn("some tiles are in no tileset, so they are plain squares", 0, from);
    art = set?.find(id - set.first) ?? { tile: plainTile({}), anchor: anchorOf("") };
    known.set(id, art);
    return art;
  };
}
