import { BOTTOM, type Box, EPSILON, LEFT, RIGHT, TOP } from "../../ecs/box.ts";
import type { EntityStore } from "../../ecs/entity-store.ts";
import { WorkMeter } from "../../ecs/work-meter.ts";
import { Shape } from "./shape.ts";

/** Units. A move that goes no deeper than this into a solid only grazes it, so the seams between tiles catch nothing. */
export const SLOP = EPSILON / 10;
/** Units. Shapes that overlap by more than this did not meet by moving, and may leave each other freely. */
export const EMBEDDED = 1e-3;
/** The most rise over run that can be stood on: about 63°. */
export const MAX_GRADE = 2;
/** The upward part of such a surface's normal. */
export const MIN_FLOOR_NORMAL = 1 / Math.sqrt(1 + MAX_GRADE * MAX_GRADE) - EPSILON;

/** A cast that only grazes a circle halves its error in each step; any other needs a few. */
const MAX_CAST_STEPS = 48;
/** Units of work to set two shapes and measure between them. */
const MEASURE_WORK = 16;
const CAST_TOLERANCE = SLOP / 64;

/** The narrow phase for any two shapes. Numbers go in and out through its fields, so that it allocates nothing. */
export class ShapePair {
  readonly a = new Shape();
  readonly b = new Shape();
  /** `a` is taken to be this far from where it was set. */
  shiftX = Number.NaN;
  shiftY = Number.NaN;
  /** For `cast`: the move of `a`, and how deep an overlap counts as a hit. */
  dx = Number.NaN;
  dy = Number.NaN;
  depth = SLOP;

  /** Between them; below 0, how deeply they overlap. */
  distance = Number.NaN;
  /** The way from `b` to `a`, of length 1. */
  normalX = Number.NaN;
  normalY = Number.NaN;
  /** The share of the move at which a cast hit. */
  time = Number.NaN;

  constructor(private readonly work = new WorkMeter()) {}

  set(store: EntityStore, a: number, b: number): this {
    this.a.setEntity(store, a);
    this.b.setEntity(store, b);
    this.shiftX = this.shiftY = 0;
    return this;
  }

  setArea(store: EntityStore, a: number, b: Box): this {
    this.a.setEntity(store, a);
    this.b.setBox(b);
    this.shiftX = this.shiftY = 0;
    return this;
  }

  /** The side of `a` that the normal meets. All that can be stood on is below. */
  get side(): number {
    const least = this.a.isSlope || this.b.isSlope ? MIN_FLOOR_NORMAL : Math.abs(this.normalX) - EPSILON;
    if (Math.abs(this.normalY) >= least) return this.normalY > 0 ? BOTTOM : TOP;
    return this.normalX > 0 ? LEFT : RIGHT;
  }

  overlaps(): boolean {
    this.measure();
    return this.distance < -EPSILON;
  }

  /** Sets `distance` and the normal. */
  measure(): void {
    this.work.spend(MEASURE_WORK);
    const { a, b } = this;
    const toRight = a.left + this.shiftX - b.right;
    const toLeft = b.left - a.right - this.shiftX;
    const above = a.bottom + this.shiftY - b.top;
    const below = b.bottom - a.top - this.shiftY;
    const across = Math.max(toRight, toLeft);
    const upward = Math.max(above, below);
    const radius = a.radius + b.radius;
    if (radius > 0 && across > 0 && upward > 0) {
      const length = Math.sqrt(across * across + upward * upward);
      this.distance = length;
      this.normalX = (toRight > toLeft ? across : -across) / length;
      this.normalY = (above > below ? upward : -upward) / length;
    } else if (across > upward) {
      this.distance = across;
      this.normalX = toRight > toLeft ? 1 : -1;
      this.normalY = 0;
    } else {
      this.distance = upward;
      this.normalX = 0;
      this.normalY = above >= below ? 1 : -1;
    }
    if (b.isSlope) this.measureFromEdge(b, a, 1);
    if (a.isSlope) this.measureFromEdge(a, b, -1);
    this.distance -= radius;
  }

  /**
   * Whether the move takes `a` into `b`. If so, `time`, the shift and the normal tell where. The distance between convex
   * shapes is convex in time, so Newton's method closes in on the hit from before it, and no speed can pass through.
   */
  cast(): boolean {
    const startX = this.shiftX;
    const startY = this.shiftY;
    this.time = 0;
    for (let step = 0; step < MAX_CAST_STEPS; step++) {
      this.measure();
      const closing = -(this.dx * this.normalX + this.dy * this.normalY);
      if (closing <= CAST_TOLERANCE || this.distance < -EMBEDDED) return false;
      const left = this.distance + this.depth;
      if (left <= CAST_TOLERANCE) return true;
      this.time += left / closing;
      if (this.time > 1) return false;
      this.shiftX = startX + this.dx * this.time;
      this.shiftY = startY + this.dy * this.time;
    }
    return true;
  }

  /** Takes the distance from a slope's slanted edge, if that is greater. `sign` is -1 where the slope is `a`. */
  private measureFromEdge(slope: Shape, other: Shape, sign: number): void {
    let { normalX, normalY } = slope;
    // The other's nearest corner, from the edge's left end.
    const x = (normalX > 0 ? other.left : other.right) + sign * this.shiftX - slope.left;
    const y = (normalY > 0 ? other.bottom : other.top) + sign * this.shiftY - slope.leftY;
    let distance = x * normalX + y * normalY;

    // A circle past the thin end of the edge is nearest to that end. The thick end is a corner of the box.
    const thinX = normalX > 0 ? x - (slope.right - slope.left) : x;
    const thinY = normalX > 0 ? y - (slope.rightY - slope.leftY) : y;
    const beyond = (thinX * Math.abs(normalY) - thinY * normalX * Math.sign(normalY)) * normalX;
    if (other.radius > 0 && beyond > 0 && thinY * normalY > 0) {
      distance = Math.sqrt(thinX * thinX + thinY * thinY);
      normalX = thinX / distance;
      normalY = thinY / distance;
    }
    if (distance <= this.distance) return;
    this.distance = distance;
    this.normalX = sign * normalX;
    this.normalY = sign * normalY;
  }
}
