import { type MapObject, type Picture, type Properties, plainTile } from "../model/map-level.ts";
import { type Context, pictureIn } from "./context.ts";
import type { Entity, Field, LdtkLayer } from "./schema.ts";

/** The fields that hold a value. A point becomes the way there from `from`, in units, with y pointing up. */
export function fieldsOf(fields: Field[], from = { column: 0, row: 0, size: 1 }): Properties {
  const convert = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.filter((item) => item !== null).map(convert);
    if (typeof value !== "object" || value === null) return value;
    if ("entityIid" in value) return value.entityIid;
    if (!("cx" in value && "cy" in value)) return value;
    return { x: (Number(value.cx) - from.column) * from.size, y: (from.row - Number(value.cy)) * from.size };
  };
  const filled = fields.filter(({ __value }) => !(Array.isArray(__value) && __value.length === 0));
  return Object.fromEntries(filled.map((field) => [field.__identifier, convert(field.__value)]));
}

function drawnSize(mode: string, picture: Picture, box: { width: number; height: number }) {
  if (mode === "FullSizeUncropped") return picture;
  if (mode !== "FitInside") return box;
  const scale = Math.min(box.width / picture.width, box.height / picture.height);
  return { width: picture.width * scale, height: picture.height * scale };
}

export function objectOf(context: Context, layer: LdtkLayer, entity: Entity, index: number): MapObject {
  const definition = context.defs.entities.find(({ uid }) => uid === entity.defUid);
  const size = layer.__gridSize;
  const { width = definition?.width ?? size, height = definition?.height ?? size, __tile: part } = entity;
  const [pivotX, pivotY] = entity.__pivot ?? [definition?.pivotX ?? 0, definition?.pivotY ?? 0];
  const [x, y] = entity.px;
  // An entity stands in the cell that holds its pivot, or for a pivot on the far edge, in the cell before.
  const cell = { column: Math.round(x / size - pivotX), row: Math.round(y / size - pivotY), size };
  const tags = entity.__tags.length > 0 ? { isA: entity.__tags } : {};
  const mapObject: MapObject = {
    id: entity.iid ?? `${layer.__identifier}-${index + 1}`,
    name: "",
    className: entity.__identifier,
    form: "box",
    x: x - pivotX * width,
    y: y - pivotY * height,
    width,
    height,
    visible: true,
    color: entity.__smartColor ?? definition?.color,
    properties: { ...tags, ...fieldsOf(entity.fieldInstances, cell) },
  };
  const picture = part && pictureIn(context, part.tilesetUid, { x: part.x, y: part.y, width: part.w, height: part.h });
  if (!picture) return mapObject;
  const drawn = drawnSize(definition?.tileRenderMode ?? "Stretch", picture, mapObject);
  const art = {
    tile: plainTile({ picture }),
    flips: 0,
    width: drawn.width,
    height: drawn.height,
    rotation: 0,
    opacity: 1,
  };
  return { ...mapObject, art };
}
