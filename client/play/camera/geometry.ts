import type { Vector } from "../../../shared/schema/fields.ts";
import type { Area } from "../../world/level-view.ts";
import type { Box } from "./transform.ts";

export const clamp = (value: number, least: number, most: number): number => Math.min(Math.max(value, least), most);

export const centreOf = ({ x, y, width, height }: Box): Vector => ({ x: x + width / 2, y: y + height / 2 });

export const areaOf = ({ x, y, width, height }: Box): Area => ({
  left: x,
  bottom: y,
  right: x + width,
  top: y + height,
});

export function boxOf({ left, bottom, right, top }: Area): Box {
  return { x: left, y: bottom, width: right - left, height: top - bottom };
}

export function grown({ left, bottom, right, top }: Area, margin: number): Area {
  return { left: left - margin, bottom: bottom - margin, right: right + margin, top: top + margin };
}

export function contains(outer: Area, inner: Area): boolean {
  return (
    inner.left >= outer.left && inner.right <= outer.right && inner.bottom >= outer.bottom && inner.top <= outer.top
  );
}

export function overlap(a: Box, b: Box): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

/** The shortest way from one box to the other; 0 if they touch. */
export function gapBetween(a: Box, b: Box): number {
  const across = Math.max(0, a.x - b.x - b.width, b.x - a.x - a.width);
  return Math.hypot(across, Math.max(0, a.y - b.y - b.height, b.y - a.y - a.height));
}

export const pointBox = ({ x, y }: Vector): Box => ({ x, y, width: 0, height: 0 });
