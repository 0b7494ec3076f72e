import { z } from "zod";

/* The parts of LDtk's JSON format that a game needs, with the older names where versions before 1.0 differ. */

const list = <Item extends z.ZodType>(item: Item) =>
  z
    .array(item)
    .nullish()
    .transform((items) => items ?? []);
const pair = z.tuple([z.number(), z.number()]);
const quad = z.tuple([z.number(), z.number(), z.number(), z.number()]);

const field = z.object({ __identifier: z.string(), __type: z.string().default(""), __value: z.unknown().optional() });
export type Field = z.output<typeof field>;

const tileRectangle = z.union([
  z.object({ tilesetUid: z.number(), x: z.number(), y: z.number(), w: z.number(), h: z.number() }),
  z
    .object({ tilesetUid: z.number(), srcRect: quad })
    .transform(({ tilesetUid, srcRect: [x, y, w, h] }) => ({ tilesetUid, x, y, w, h })),
]);

const entity = z.object({
  __identifier: z.string(),
  __pivot: pair.optional(),
  __tags: list(z.string()),
  __tile: tileRectangle.nullish(),
  __smartColor: z.string().nullish(),
  iid: z.string().optional(),
  defUid: z.number().optional(),
  px: pair,
  width: z.number().optional(),
  height: z.number().optional(),
  fieldInstances: list(field),
});
export type Entity = z.output<typeof entity>;

const tile = z.object({
  px: pair,
  src: pair,
  f: z.int().default(0),
  t: z.int().optional(),
  a: z.number().min(0).max(1).default(1),
});

const layer = z.object({
  __identifier: z.string(),
  __type: z.string(),
  __cWid: z.int().min(0),
  __cHei: z.int().min(0),
  __gridSize: z.number().positive(),
  __opacity: z.number().min(0).max(1).default(1),
  __pxTotalOffsetX: z.number().default(0),
  __pxTotalOffsetY: z.number().default(0),
  __tilesetDefUid: z.number().nullish(),
  layerDefUid: z.number().optional(),
  visible: z.boolean().default(true),
  intGridCsv: z.array(z.int()).nullish(),
  intGrid: list(z.object({ coordId: z.int(), v: z.int() })),
  gridTiles: list(tile),
  autoLayerTiles: list(tile),
  entityInstances: list(entity),
});
export type LdtkLayer = z.output<typeof layer>;

export const level = z.object({
  identifier: z.string(),
  pxWid: z.number().positive(),
  pxHei: z.number().positive(),
  __bgColor: z.string().nullish(),
  bgRelPath: z.string().nullish(),
  bgPos: z.string().nullish(),
  __bgPos: z.object({ topLeftPx: pair, scale: pair, cropRect: quad }).nullish(),
  externalRelPath: z.string().nullish(),
  fieldInstances: list(field),
  layerInstances: z.array(layer).nullish(),
});
export type LdtkLevel = z.output<typeof level>;

const layerDefinition = z.object({
  uid: z.number(),
  identifier: z.string().default(""),
  __type: z.string().default(""),
  parallaxFactorX: z.number().default(0),
  parallaxFactorY: z.number().default(0),
  parallaxScaling: z.boolean().default(false),
  tilePivotX: z.number().default(0),
  tilePivotY: z.number().default(0),
  tilesetDefUid: z.number().nullish(),
  autoTilesetDefUid: z.number().nullish(),
  autoSourceLayerDefUid: z.number().nullish(),
  intGridValuesGroups: list(z.object({ uid: z.number(), identifier: z.string().nullish() })),
  intGridValues: list(
    z.object({
      value: z.int().optional(),
      identifier: z.string().nullish(),
      color: z.string().optional(),
      groupUid: z.number().optional(),
    }),
  ),
});
export type LayerDefinition = z.output<typeof layerDefinition>;

const entityDefinition = z.object({
  uid: z.number(),
  width: z.number().optional(),
  height: z.number().optional(),
  color: z.string().optional(),
  pivotX: z.number().default(0),
  pivotY: z.number().default(0),
  tileRenderMode: z.string().default("Stretch"),
});

const tileset = z.object({
  uid: z.number(),
  relPath: z.string().nullish(),
  pxWid: z.number().default(0),
  pxHei: z.number().default(0),
  tileGridSize: z.number().positive().default(16),
  enumTags: list(z.object({ enumValueId: z.string(), tileIds: list(z.int()) })),
  customData: list(z.object({ tileId: z.int(), data: z.string() })),
});
export type Tileset = z.output<typeof tileset>;

export const project = z.object({
  defs: z
    .object({ layers: list(layerDefinition), entities: list(entityDefinition), tilesets: list(tileset) })
    .prefault({ layers: [], entities: [], tilesets: [] }),
  levels: list(level),
  worlds: list(z.object({ identifier: z.string(), levels: list(level) })),
});
export type Project = z.output<typeof project>;
