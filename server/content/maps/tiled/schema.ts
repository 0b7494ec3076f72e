import { z } from "zod";
import type { Properties } from "../model/map-level.ts";

/* Tiled's JSON format, of any version. XML is put into the same shape first, so numbers may come as text. */

const number = (fallback: number) => z.coerce.number().default(fallback);
const count = z.coerce.number().int().min(0);
const flag = (fallback: boolean) =>
  z
    .union([z.boolean(), z.number(), z.string()])
    .default(fallback)
    .transform((value) => ![false, 0, "0", "false"].includes(value));
const text = z.coerce.string().default("");
const record = z.record(z.string(), z.unknown());

/** The value of a property that points at another object. */
export class ObjectReference {
  constructor(readonly id: number) {}
}

/** Tiled puts alpha first, and old versions leave out the `#`. */
export const opaque = (color: string): string | undefined => {
  const digits = /^#?(?:[0-9a-f]{2})?([0-9a-f]{6})$/i.exec(color)?.[1];
  return digits && `#${digits}`;
};

const property = z.object({ name: text, type: text, value: z.unknown().optional() });

function propertyValue({ type, value }: z.output<typeof property>): unknown {
  if (type === "int" || type === "float") return Number(value);
  if (type === "bool") return value === true || value === "true";
  if (type === "color") return opaque(String(value));
  if (type === "object") return Number(value) ? new ObjectReference(Number(value)) : undefined;
  if (type === "list") return z.array(property).catch([]).parse(value).map(propertyValue);
  return value;
}

export const propertiesOf = (list: unknown[]): Properties =>
  Object.fromEntries(list.map((entry) => property.parse(entry)).map((entry) => [entry.name, propertyValue(entry)]));

/** Before Tiled 1.2 they were one object, not a list. */
const properties = z.union([z.array(property).transform(propertiesOf), record]).default({});

/** Tiled 1.9 wrote `class` where the versions before and after write `type`. */
const classed = { type: text, class: text, properties };
const points = z.array(z.object({ x: z.coerce.number(), y: z.coerce.number() })).optional();

export const object = z.object({
  ...classed,
  id: count.optional(),
  name: text,
  x: number(0),
  y: number(0),
  width: number(0),
  height: number(0),
  rotation: number(0),
  opacity: number(1),
  visible: flag(true),
  gid: z.coerce.number().int().optional(),
  template: text,
  point: flag(false),
  ellipse: flag(false),
  capsule: flag(false),
  polygon: points,
  polyline: points,
  text: z.object({ text }).optional(),
});
export type TiledObject = z.output<typeof object>;

const pictured = { image: text, imagewidth: number(0), imageheight: number(0), transparentcolor: text };
export type Pictured = z.output<z.ZodObject<typeof pictured>>;

const tile = z.object({
  ...classed,
  ...pictured,
  id: count,
  x: number(0),
  y: number(0),
  width: number(0),
  height: number(0),
  objectgroup: z.object({ objects: z.array(object).default([]) }).optional(),
  animation: z.array(z.object({ tileid: count, duration: count })).default([]),
});
export type TiledTile = z.output<typeof tile>;

/** Before Tiled 1.2, tiles were keyed by their ids. */
function listTiles(tiles: unknown): unknown {
  if (typeof tiles !== "object" || tiles === null || Array.isArray(tiles)) return tiles;
  return Object.entries(tiles).map(([id, fields]) => ({ ...fields, id }));
}

export const tileset = z.object({
  ...classed,
  ...pictured,
  firstgid: count.default(1),
  source: text,
  name: text,
  tilewidth: count.default(0),
  tileheight: count.default(0),
  spacing: count.default(0),
  margin: count.default(0),
  columns: number(0),
  tileoffset: z.object({ x: number(0), y: number(0) }).prefault({}),
  objectalignment: text,
  tilerendersize: text,
  tiles: z.preprocess(listTiles, z.array(tile).default([])),
  tileproperties: z.record(z.string(), record).default({}),
});
export type TiledTileset = z.output<typeof tileset>;

const chunk = {
  x: number(0),
  y: number(0),
  width: count.optional(),
  height: count.optional(),
  data: z.custom<string | unknown[]>((data) => typeof data === "string" || Array.isArray(data)).optional(),
};

/** Objects and inner layers stay raw, since a template must first fill in what an object leaves out. */
export const layer = z.object({
  ...classed,
  ...pictured,
  ...chunk,
  name: text,
  visible: flag(true),
  opacity: number(1),
  tintcolor: text,
  mode: text,
  offsetx: number(0),
  offsety: number(0),
  parallaxx: number(1),
  parallaxy: number(1),
  encoding: text,
  compression: text,
  chunks: z.array(z.object(chunk)).optional(),
  draworder: text,
  objects: z.array(record).default([]),
  repeatx: flag(false),
  repeaty: flag(false),
  layers: z.array(z.unknown()).default([]),
});
export type TiledLayer = z.output<typeof layer>;

export const map = z.object({
  class: text,
  properties,
  orientation: text,
  renderorder: text,
  width: count.default(0),
  height: count.default(0),
  tilewidth: count.min(1),
  tileheight: count.min(1),
  infinite: flag(false),
  backgroundcolor: text,
  parallaxoriginx: number(0),
  parallaxoriginy: number(0),
  tilesets: z.array(tileset).default([]),
  layers: z.array(z.unknown()).default([]),
});
export type TiledMap = z.output<typeof map>;

export const template = z.object({ object: record, tileset: tileset.optional() });
