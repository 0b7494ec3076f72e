import type { Vector } from "../../../../shared/schema/fields.ts";

/*
 * A `MapLevel` is one level as its editor shows it, whichever the editor. It is measured as editors measure: in pixels
 * from the map's top-left corner, with y pointing down.
 */

export interface Rectangle {
  x: number;
  y: number;
  width: number;
  height: number;
}

export type Properties = Record<string, unknown>;

/** A part of an image. */
export interface Picture extends Rectangle {
  image: string;
  /** The size of the whole image. */
  sheet: { width: number; height: number };
}

export interface Shape extends Rectangle {
  form: "box" | "point" | "ellipse" | "capsule" | "polygon" | "polyline" | "turned rectangle";
  /** The corners of a polygon, a polyline or a turned rectangle, measured as `x` and `y` are. */
  outline?: Vector[];
}

export interface CollisionShape extends Shape {
  className: string;
  properties: Properties;
}

/** What a cell or an object is to a body: `top` stops it only from above. */
export type Meaning = "open" | "solid" | "top" | "ladder";

export interface Tile {
  /** Where there is none, the tile is a square of `color`. */
  picture?: Picture;
  color?: string;
  /** Moves the picture from its cell's bottom-left corner. */
  offset: Vector;
  /** Names that may pick a preset, the likeliest first. */
  classes: string[];
  properties: Properties;
  /** Where the editor itself says. */
  meaning?: Meaning;
  /** Collision shapes, from the picture's top-left corner. */
  shapes: CollisionShape[];
  frames: { picture: Picture; seconds: number }[];
}

export interface Cell {
  column: number;
  row: number;
  tile: Tile;
  /** Bits of `Flip`. */
  flips: number;
}

/** An object. Its rectangle is the upright one around it. */
export interface MapObject extends Shape {
  id: string | number;
  name: string;
  className: string;
  properties: Properties;
  /** Those of them that do not come from its tile or its template. */
  ownProperties?: Properties;
  visible: boolean;
  color?: string;
  text?: string;
  /** Drawn at this size, centred on the object and turned `rotation` degrees clockwise. */
  art?: { tile: Tile; flips: number; width: number; height: number; rotation: number; opacity: number };
  /** Another object follows this line, so it is no obstacle. */
  isRoute?: boolean;
}

/** What all layers have, with that of any groups around them merged in. */
export interface LayerStyle {
  name: string;
  className: string;
  properties: Properties;
  visible: boolean;
  opacity: number;
  tint?: string;
  offset: Vector;
  parallax: Vector;
  /** The layer and then each group around it, with nothing merged in. */
  nesting: { name: string; className: string; properties: Properties }[];
  /** It is solid for its name alone, such as `Terrain`. */
  isGround?: boolean;
}

export interface CellLayer extends LayerStyle {
  type: "cells";
  cellWidth: number;
  cellHeight: number;
  cells: Cell[];
  /** `art` is never solid, and `logic` is the unseen meaning of another layer's art. Default: it is both. */
  role?: "art" | "logic";
}

export interface ObjectLayer extends LayerStyle {
  type: "objects";
  mapObjects: MapObject[];
  /** Lower objects are drawn in front, rather than later ones. */
  sorted: boolean;
}

export interface ImageLayer extends LayerStyle {
  type: "image";
  image: string;
  width: number;
  height: number;
  repeat: "x" | "y" | "both" | "none";
}

export type Layer = CellLayer | ObjectLayer | ImageLayer;

export interface MapLevel {
  id: string;
  /** Level settings that the editor itself holds, such as `backgroundColor`. */
  settings: Properties;
  properties: Properties;
  width: number;
  height: number;
  /** An infinite map is as large as what is in it. */
  infinite: boolean;
  /** While the view's centre is here, parallax moves no layer. */
  parallaxOrigin: Vector;
  /** From the back. */
  layers: Layer[];
}

export const plainTile = (fields: Partial<Tile>): Tile => ({
  offset: { x: 0, y: 0 },
  classes: [],
  properties: {},
  shapes: [],
  frames: [],
  ...fields,
});

export const plainStyle = (fields: Partial<LayerStyle>): LayerStyle => ({
  name: "",
  className: "",
  properties: {},
  visible: true,
  opacity: 1,
  offset: { x: 0, y: 0 },
  parallax: { x: 1, y: 1 },
  nesting: [{ name: fields.name ?? "", className: "", properties: {} }],
  ...fields,
});

/** A name without the case and punctuation that editors and authors vary. */
export const plainName = (name: string): string =>
  name
    .normalize("NFC")
    .toLowerCase()
    .replace(/[\s_.-]/g, "");

/** The words of a name such as `WallShadows_2`, in lower case with spaces between. */
export const wordsOf = (name: string): string =>
  name
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
    .replace(/[^\p{L}]+/gu, " ")
    .trim()
    .toLowerCase();
