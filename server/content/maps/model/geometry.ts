import { Flip } from "../../../../shared/format/presentation.ts";
import type { Vector } from "../../../../shared/schema/fields.ts";
import type { Rectangle } from "./map-level.ts";

/** Hides the error of floating point, so that boxes that meet in the editor meet in the game. */
export const roundOff = (value: number): number => Math.round(value * 1e4) / 1e4 + 0;

export function cornersOf({ x, y, width, height }: Rectangle): Vector[] {
  const [right, far] = [x + width, y + height];
  return [
    { x, y },
    { x: right, y },
    { x: right, y: far },
    { x, y: far },
  ];
}

export function around(points: Iterable<Vector>): Rectangle {
  let [left, right, near, far] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const { x, y } of points) {
    [left, right] = [Math.min(left, x), Math.max(right, x)];
    [near, far] = [Math.min(near, y), Math.max(far, y)];
  }
  return { x: roundOff(left), y: roundOff(near), width: roundOff(right - left), height: roundOff(far - near) };
}

/** Turns a point clockwise about the origin, with y pointing down. */
export function turn({ x, y }: Vector, degrees: number): Vector {
  const radians = (degrees * Math.PI) / 180;
  const [sin, cos] = [Math.sin(radians), Math.cos(radians)];
  return { x: roundOff(x * cos - y * sin), y: roundOff(x * sin + y * cos) };
}

/** Where a part of a picture is once the picture is flipped. */
export function flipWithin(part: Rectangle, whole: { width: number; height: number }, flips: number): Rectangle {
  const swap = flips & Flip.diagonal;
  const { x, y, width, height } = swap ? { x: part.y, y: part.x, width: part.height, height: part.width } : part;
  const [across, down] = swap ? [whole.height, whole.width] : [whole.width, whole.height];
  return {
    x: flips & Flip.horizontal ? across - x - width : x,
    y: flips & Flip.vertical ? down - y - height : y,
    width,
    height,
  };
}

/** Joins boxes of one height that meet side by side. */
export function joinRows(boxes: Rectangle[]): Rectangle[] {
  const joined: Rectangle[] = [];
  for (const box of boxes.toSorted((a, b) => a.y - b.y || a.height - b.height || a.x - b.x)) {
    const last = joined.at(-1);
    if (last?.y === box.y && last.height === box.height && box.x <= roundOff(last.x + last.width)) {
      last.width = Math.max(last.width, roundOff(box.x + box.width - last.x));
    } else joined.push({ ...box });
  }
  return joined;
}
