import { roundOff } from "../model/geometry.ts";
import type { MapObject } from "../model/map-level.ts";
import { conform, type Reader } from "../model/reader.ts";
import { splitGid } from "./cell-data.ts";
import type { ClassDefaults } from "./project.ts";
import { ObjectReference, object, type TiledObject, template } from "./schema.ts";
import { outlineOf, shapeOf } from "./shapes.ts";
import { openPalette, type Palette } from "./tilesets.ts";
import { parseTiled } from "./xml.ts";

type Fields = Record<string, unknown>;

function objectOf(placed: TiledObject, palette: Palette, id: number): MapObject {
  const { name, visible, properties, rotation, opacity } = placed;
  const className = placed.class || placed.type;
  const mapObject = { id, name, className, visible, properties, text: placed.text?.text };
  if (!placed.gid) return { ...mapObject, ...shapeOf(placed) };

  const { id: tileId, flips } = splitGid(placed.gid);
  const { tile, anchor } = palette(tileId);
  const width = placed.width || (tile.picture?.width ?? 0);
  const height = placed.height || (tile.picture?.height ?? 0);
  const shifted = {
    x: anchor.x - tile.offset.x / (tile.picture?.width ?? 1),
    y: anchor.y - tile.offset.y / (tile.picture?.height ?? 1),
  };
  return {
    ...mapObject,
    ...shapeOf({ ...placed, width, height }, shifted),
    className: className || (tile.classes[0] ?? ""),
    properties: { ...tile.properties, ...properties },
    art: { tile, flips, width, height, rotation, opacity },
  };
}

/** Reads the objects of one map, which share templates and may point at each other across layers. */
export class ObjectReader {
  private readonly templates = new Map<string, { fields: Fields; base: TiledObject; palette: Palette }>();
  private readonly all: { mapObject: MapObject; placed: TiledObject }[] = [];

  constructor(
    private readonly reader: Reader,
    private readonly palette: Palette,
    private readonly classes: ClassDefaults,
  ) {}

  read(fields: Fields): MapObject {
    let placed = conform(this.reader.map, object, fields);
    const ownProperties = placed.properties;
    let palette = this.palette;
    if (placed.template) {
      const from = this.template(placed.template);
      if (!placed.gid) palette = from.palette;
      placed = {
        ...conform(this.reader.map, object, { ...from.fields, ...fields }),
        id: placed.id,
        class: placed.class || placed.type || from.base.class || from.base.type,
        properties: { ...from.base.properties, ...placed.properties },
      };
    }
    const mapObject = objectOf(placed, palette, placed.id || this.all.length + 1);
    mapObject.ownProperties = ownProperties;
    mapObject.properties = this.classes.fill(mapObject.className, mapObject.properties);
    this.all.push({ mapObject, placed });
    return mapObject;
  }

  /** Gives each object with a name of its own that name as its id, and follows properties that point at objects. */
  link(): void {
    const byNumber = new Map(this.all.map((entry) => [entry.mapObject.id, entry]));
    const uses = new Map<string, number>();
    for (const { mapObject } of this.all) uses.set(mapObject.name, (uses.get(mapObject.name) ?? 0) + 1);
    for (const { mapObject } of this.all)
      if (/\D/.test(mapObject.name) && uses.get(mapObject.name) === 1) mapObject.id = mapObject.name;

    for (const { mapObject } of this.all) {
      const follow = (value: unknown): unknown => {
        const target = value instanceof ObjectReference && byNumber.get(value.id);
        if (!target) return value instanceof ObjectReference ? undefined : value;
        if (!target.placed.polyline && !target.placed.polygon) return String(target.mapObject.id);
        target.mapObject.isRoute = true;
        const [start, ...rest] = outlineOf(target.placed);
        return rest.map(({ x, y }) => ({ x: roundOff(x - start.x), y: roundOff(start.y - y) }));
      };
      mapObject.properties = Object.fromEntries(
        Object.entries(mapObject.properties).map(([key, value]) => [key, follow(value)]),
      );
    }
  }

  private template(written: string) {
    let known = this.templates.get(written);
    if (known) return known;
    const file = this.reader.open("template", this.reader.map, written);
    const { object: fields, tileset } = conform(file, template, parseTiled(file, "template"));
    const palette = openPalette(this.reader, file, tileset ? [tileset] : [], this.classes);
    known = { fields, base: conform(file, object, fields), palette };
    this.templates.set(written, known);
    return known;
  }
}
