import { type ImageLayer, type Layer, type MapLevel, plainStyle } from "../model/map-level.ts";
import { conform, parseJson, type Reader, refuse } from "../model/reader.ts";
import type { Context } from "./context.ts";
import { fieldsOf, objectOf } from "./entities.ts";
import { tileLayers, valueLayer } from "./grids.ts";
import { type LdtkLayer, type LdtkLevel, level as levelSchema, project as projectSchema } from "./schema.ts";

function layersOf(context: Context, layer: LdtkLayer, siblings: LdtkLayer[]): Layer[] {
  const definitionOf = ({ layerDefUid }: LdtkLayer) => context.defs.layers.find(({ uid }) => uid === layerDefUid);
  const definition = definitionOf(layer);
  const name = layer.__identifier;
  const parallax = { x: 1 - (definition?.parallaxFactorX ?? 0), y: 1 - (definition?.parallaxFactorY ?? 0) };
  if (definition?.parallaxScaling && (parallax.x !== 1 || parallax.y !== 1)) {
    context.reader.warn(`parallax scaling is not supported: the layer "${name}" keeps its size`, name);
  }
  const offset = { x: layer.__pxTotalOffsetX, y: layer.__pxTotalOffsetY };
  const style = plainStyle({ name, visible: layer.visible, opacity: layer.__opacity, offset, parallax });
  if (layer.__type === "Entities") {
    const mapObjects = layer.entityInstances.map((entity, index) => objectOf(context, layer, entity, index));
    return [{ ...style, type: "objects", mapObjects, sorted: false }];
  }
  context.reader.reserve(
    Math.max(layer.intGridCsv?.length ?? 0, layer.gridTiles.length + layer.autoLayerTiles.length),
    name,
  );
  const art = tileLayers(context, layer, style, definition);
  if (layer.__type !== "IntGrid") return art;
  const drawsIt = (other: LdtkLayer) =>
    other === layer || definitionOf(other)?.autoSourceLayerDefUid === layer.layerDefUid;
  const isDrawn = siblings.some((other) => other.autoLayerTiles.length > 0 && drawsIt(other));
  return [valueLayer(context, layer, style, isDrawn, definition), ...art];
}

function backgroundOf({ reader }: Context, { bgRelPath, bgPos, __bgPos: place }: LdtkLevel): ImageLayer[] {
  if (!bgRelPath || !place) return [];
  const [left, top, across, down] = place.cropRect;
  const [scaleX, scaleY] = place.scale;
  // The file gives the part that shows; the whole image is drawn, and the level's bounds hide the rest.
  const guess = { width: across + 2 * left, height: down + 2 * top };
  const { image, width, height } = reader.measuredImage(reader.map, bgRelPath, guess);
  const offset = { x: place.topLeftPx[0] - left * scaleX, y: place.topLeftPx[1] - top * scaleY };
  const repeat = bgPos === "Repeat" ? "both" : "none";
  return [{ ...plainStyle({ offset }), type: "image", image, width: width * scaleX, height: height * scaleY, repeat }];
}

function mapLevelOf(context: Context, entry: LdtkLevel, id: string, index: number): MapLevel {
  const { reader } = context;
  const file =
    !entry.layerInstances && entry.externalRelPath && reader.open("level", reader.map, entry.externalRelPath);
  const level = file ? conform(file, levelSchema, parseJson(file)) : entry;
  const layers = (level.layerInstances ?? []).toReversed();
  return {
    id,
    settings: { name: id.replaceAll("_", " "), levelID: index + 1, backgroundColor: level.__bgColor ?? undefined },
    properties: fieldsOf(level.fieldInstances),
    width: level.pxWid,
    height: level.pxHei,
    infinite: false,
    parallaxOrigin: { x: level.pxWid / 2, y: level.pxHei / 2 },
    layers: [...backgroundOf(context, level), ...layers.flatMap((layer) => layersOf(context, layer, layers))],
  };
}

export function readLdtk(reader: Reader): MapLevel[] {
  const { defs, levels, worlds } = conform(reader.map, projectSchema, parseJson(reader.map));
  const tilesets: Context["tilesets"] = new Map();
  for (const set of defs.tilesets) {
    const size = { width: set.pxWid, height: set.pxHei };
    tilesets.set(set.uid, { ...set, image: set.relPath ? reader.image(reader.map, set.relPath, size) : undefined });
  }
  const all = [{ identifier: "World", levels }, ...worlds].flatMap((world) =>
    world.levels.map((level) => ({ world, level })),
  );
  if (all.length === 0) refuse(reader.map, "this LDtk project has no levels");
  return all.map(({ world, level }, index) => {
    const isShared = all.some((other) => other.level !== level && other.level.identifier === level.identifier);
    const id = isShared ? `${world.identifier}_${level.identifier}` : level.identifier;
    return mapLevelOf({ reader, defs, tilesets }, level, id, index);
  });
}
