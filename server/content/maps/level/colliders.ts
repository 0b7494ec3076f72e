import type { Slope } from "../../../../shared/format/preset.ts";
import type { Vector } from "../../../../shared/schema/fields.ts";
import { around, flipWithin, roundOff } from "../model/geometry.ts";
import type { Meaning, Rectangle, Shape, Tile } from "../model/map-level.ts";
import type { Reader, Subject } from "../model/reader.ts";
import { ownMeaningOf } from "./solidity.ts";

/** A box, a slope or a circle: the shapes that a level has. */
export interface Collider extends Rectangle {
  slope?: Slope;
  round?: true;
}

/** Cutting a polygon takes time in the square of its corners. */
const MAX_CORNERS = 512;
/** An ellipse whose sides differ by no more than this share was meant as a circle. */
const CIRCLE_TOLERANCE = 0.1;

/** The `y` of an edge at the left and the right of an upright strip. It points down, as in the editor. */
type Edge = [left: number, right: number];

/** What lies between two edges of which one at least is level. */
function trapezoid(x: number, width: number, top: Edge, bottom: Edge): Collider[] {
  const y = Math.min(...top);
  const height = Math.max(...bottom) - y;
  if (height <= 0) return [];
  const box = { x, y: roundOff(y), width, height: roundOff(height) };
  const [left, right] = [0, 1].map((side) => roundOff((bottom[side] - top[side]) / height));
  return [left === right ? box : { ...box, slope: { left, right, ceiling: top[0] === top[1] } }];
}

/** Cuts a polygon into upright strips at its corners. A thin slanted part is filled in beneath, and so is not exact. */
function cutPolygon(corners: Vector[]): { colliders: Collider[]; isExact: boolean } {
  const sides = corners.map((from, index) => [from, corners[(index + 1) % corners.length]]);
  const cuts = [...new Set(corners.map(({ x }) => x))].sort((a, b) => a - b);
  const colliders: Collider[] = [];
  let isExact = true;
  cuts.slice(1).forEach((right, index) => {
    const left = cuts[index];
    const edges = sides
      .filter(([a, b]) => Math.min(a.x, b.x) <= left && Math.max(a.x, b.x) >= right)
      .map(([a, b]) => [left, right].map((x) => roundOff(a.y + ((b.y - a.y) * (x - a.x)) / (b.x - a.x))) as Edge)
      .sort((a, b) => a[0] + a[1] - b[0] - b[1]);
    for (let i = 0; i + 1 < edges.length; i += 2) {
      const [top, bottom] = [edges[i], edges[i + 1]];
      const add = (upper: Edge, lower: Edge) => colliders.push(...trapezoid(left, right - left, upper, lower));
      const [waist, base] = [Math.max(...top), Math.max(...bottom)];
      const overhang = waist - Math.min(...bottom);
      if (top[0] === top[1]) add(top, bottom);
      else if (bottom[0] === bottom[1] || overhang > 0) add(top, [base, base]);
      else {
        add(top, [waist, waist]);
        add([waist, waist], bottom);
      }
      isExact &&= overhang <= 1;
    }
  });
  return { colliders, isExact };
}

/** A slanted stretch is the slope beneath it. A level or upright one is a unit thick. */
function cutPolyline(corners: Vector[]): Collider[] {
  return corners.slice(1).flatMap((end, index) => {
    const [a, b] = [corners[index], end].sort((one, other) => one.x - other.x);
    const box = around([a, b]);
    if (box.width === 0 && box.height === 0) return [];
    if (box.width === 0 || box.height === 0) return { ...box, width: box.width || 1, height: box.height || 1 };
    const base = box.y + box.height;
    return trapezoid(a.x, box.width, [a.y, b.y], [base, base]);
  });
}

function cut({ form, outline, x, y, width, height }: Shape): { colliders: Collider[]; isExact: boolean } {
  if (form === "ellipse" && Math.abs(width - height) <= CIRCLE_TOLERANCE * Math.max(width, height))
    return { colliders: [{ x, y, width, height, round: true }], isExact: true };
  if (!outline || outline.length > MAX_CORNERS) return { colliders: [], isExact: false };
  // Corners that were placed without snapping would leave slivers.
  const corners = outline.map((corner) => ({ x: Math.round(corner.x) + 0, y: Math.round(corner.y) + 0 }));
  const [first, last] = [corners[0], corners[corners.length - 1]];
  const isOpen = form === "polyline" && (first.x !== last.x || first.y !== last.y);
  return isOpen ? { colliders: cutPolyline(corners), isExact: true } : cutPolygon(corners);
}

/** The colliders that make up a shape, or nothing where it is read as its box. */
export function collidersOf(reader: Reader, subject: Subject, shape: Shape, most = Infinity): Collider[] | undefined {
  const { form } = shape;
  if (form === "box" || form === "point") return undefined;
  const { colliders, isExact } = cut(shape);
  const what = `${subject.objectId === undefined ? "a tile's" : "its"} ${form}`;
  if (colliders.length === 0 || colliders.length > most) {
    const kinds = most === 1 ? "one slope or circle" : "slopes or a circle";
    reader.warnOf(subject, `${what} cannot be made of ${kinds}, so it is taken as the box around it`);
    return undefined;
  }
  if (!reader.usesVersion2(`${what} ${form === "ellipse" ? "is round" : "keeps its shape"}`, subject)) return undefined;
  if (!isExact) reader.warnOf(subject, `${what} has a thin slanted part, which is solid down to its lower end`);
  return colliders;
}

/** The overrides that give an object a collider's shape. */
export const shapeFields = ({ slope, round }: Collider) => ({ ...(slope && { slope }), ...(round && { round }) });

/** A tile's collision, from the top-left corner of its flipped picture. A shape may mean less than its solid tile. */
export function tileColliders(
  reader: Reader,
  subject: Subject,
  { shapes }: Tile,
  pose: { size: { width: number; height: number }; flips: number },
  tileMeaning: Exclude<Meaning, "open">,
): { meaning: Exclude<Meaning, "open">; collider: Collider }[] {
  const flip = (part: Rectangle) => flipWithin(part, pose.size, pose.flips);
  return shapes.flatMap((shape) => {
    const own = ownMeaningOf({ properties: shape.properties, classes: [shape.className] });
    const meaning = tileMeaning === "solid" ? (own ?? tileMeaning) : tileMeaning;
    if (meaning === "open") return [];
    const box = flip(shape);
    const outline = shape.outline?.map((corner) => flip({ ...corner, width: 0, height: 0 }));
    const exact =
      meaning === "ladder" ? undefined : collidersOf(reader, subject, { ...box, form: shape.form, outline });
    return (exact ?? [box]).map((collider) => ({ meaning, collider }));
  });
}
