import type { Vector } from "../../../../shared/schema/fields.ts";
import type { Rectangle } from "../model/map-level.ts";
import type { Solids } from "./solids.ts";

/** How many places are tried, nearest first, before the search gives up. */
const MAX_TRIES = 2000;
const MAX_STEPS_ACROSS = 40;
/** The room left to either side of other objects where the map has it, in widths of the character. */
const CLEARANCE = 4;

const overlap = (a: Rectangle, b: Rectangle): boolean =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

function* gridOver({ x, y, width, height }: Rectangle, size: Rectangle): Iterable<Vector> {
  const across = Math.max(size.width / 2, width / MAX_STEPS_ACROSS);
  const up = Math.max(size.height / 2, height / MAX_STEPS_ACROSS);
  for (let left = x; left < x + width; left += across) {
    for (let bottom = y; bottom < y + height; bottom += up) yield { x: Math.round(left), y: Math.round(bottom) };
  }
}

function onFloors(solids: Solids, bodyWidth: number): Vector[] {
  const places: Vector[] = [];
  for (const { x, y, width, height } of solids) {
    const top = y + height;
    // A floor with another solid right on it is buried; leaving those out keeps the tries for open ground.
    if (solids.someNear({ x, y: top, width: 0, height: 0 }, (other) => other.x === x && other.y === top)) continue;
    places.push({ x: x + Math.min(width - bodyWidth, bodyWidth) / 2, y: top });
  }
  return places;
}

/** Free room for a character: on the ground towards the left, or seen from above, near the middle. */
export function findStart(
  bounds: Rectangle,
  solids: Solids,
  others: Rectangle[],
  size: { width: number; height: number },
  isTopDown: boolean,
): Vector {
  const body = { x: 0, y: 0, width: size.width, height: size.height };
  const middle = { x: bounds.x + (bounds.width - body.width) / 2, y: bounds.y + (bounds.height - body.height) / 2 };
  const ideal = isTopDown ? middle : { x: bounds.x, y: middle.y };
  const distance = ({ x, y }: Vector) => Math.hypot(x - ideal.x, (y - ideal.y) / (isTopDown ? 1 : 4));
  const isFree = ({ x, y }: Vector, clearance: number) => {
    const box = { ...body, x, y };
    const wide = { ...box, x: x - clearance, width: box.width + 2 * clearance };
    const isInside =
      x >= bounds.x && x + box.width <= bounds.x + bounds.width && y + box.height <= bounds.y + bounds.height;
    return (
      isInside && !others.some((other) => overlap(other, wide)) && !solids.someNear(box, (solid) => overlap(solid, box))
    );
  };
  const nearestFree = (places: Vector[]) => {
    const nearest = places.sort((a, b) => distance(a) - distance(b)).slice(0, MAX_TRIES);
    return nearest.find((place) => isFree(place, CLEARANCE * body.width)) ?? nearest.find((place) => isFree(place, 0));
  };
  return (
    (isTopDown ? undefined : nearestFree(onFloors(solids, body.width))) ??
    nearestFree([...gridOver(bounds, body)]) ??
    middle
  );
}
