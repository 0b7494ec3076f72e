import type { Vector } from "../../../../shared/schema/fields.ts";
import { around, cornersOf, turn } from "../model/geometry.ts";
import type { Shape } from "../model/map-level.ts";
import type { TiledObject } from "./schema.ts";

/** An object's corners in the map. `anchor` is the share of its size that lies before its position. */
export function outlineOf(object: TiledObject, anchor: Vector = { x: 0, y: 0 }): Vector[] {
  const { width, height } = object;
  const box = { x: -anchor.x * width, y: -anchor.y * height, width, height };
  const points = object.polygon ?? object.polyline;
  return (points?.length ? points : cornersOf(box))
    .map((point) => turn(point, object.rotation))
    .map(({ x, y }) => ({ x: x + object.x, y: y + object.y }));
}

export function shapeOf(object: TiledObject, anchor?: Vector): Shape {
  const outline = outlineOf(object, anchor);
  const box = around(outline);
  const isAt = (corner: Vector) => outline.some(({ x, y }) => Math.hypot(x - corner.x, y - corner.y) < 0.01);
  const isUpright = outline.length <= 4 && cornersOf(box).every(isAt);
  if (object.point || (box.width === 0 && box.height === 0)) return { ...box, form: "point" };
  if (object.ellipse || object.capsule) return { ...box, form: object.ellipse ? "ellipse" : "capsule" };
  if (object.polyline ? box.width === 0 || box.height === 0 : isUpright) return { ...box, form: "box" };
  return { ...box, outline, form: object.polyline ? "polyline" : object.polygon ? "polygon" : "turned rectangle" };
}
