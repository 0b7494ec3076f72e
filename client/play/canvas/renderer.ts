import type { Box, Transform } from "../camera/transform.ts";

/** Paints itself to fill a blank canvas of any size. It is asked once for each size, and known by its identity. */
export type Picture = (context: CanvasRenderingContext2D, width: number, height: number) => void;

export interface Style {
  depth: number;
  opacity?: number;
  flipX?: boolean;
  flipY?: boolean;
  /** Radians anticlockwise, about the centre. */
  angle?: number;
  /** For what keeps changing size: the side of a square, in pixels, to paint once and stretch. */
  stretchFrom?: number;
}

/** Takes one frame's pictures, in view coordinates. Those of equal depth are drawn in the order given. */
export interface Renderer {
  draw(picture: Picture, box: Box, style: Style): void;
  fill(color: string, box: Box, style: Style): void;
}

/** What each part of the scene needs to draw one frame. */
export interface Frame {
  renderer: Renderer;
  transform: Transform;
  /** Seconds since the level was first shown. */
  now: number;
}

/** Name tags, markers and the like are in front of any depth that a game gives. */
export const OVERLAY_DEPTH = Number.MAX_VALUE;

export function blankCanvas(width: number, height: number): CanvasRenderingContext2D {
  const context = Object.assign(document.createElement("canvas"), { width, height }).getContext("2d");
  if (!context) throw new Error(`The browser cannot make a canvas of ${width} by ${height} pixels.`);
  return context;
}

export function painted(picture: Picture, width: number, height: number): HTMLCanvasElement {
  const context = blankCanvas(width, height);
  picture(context, width, height);
  return context.canvas;
}

/** The value under `key`, made on first use. */
export function cached<Key, Value>(cache: Map<Key, Value>, key: Key, make: () => Value): Value {
  let value = cache.get(key);
  if (value === undefined) {
    value = make();
    cache.set(key, value);
  }
  return value;
}
