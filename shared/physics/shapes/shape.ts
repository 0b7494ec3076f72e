import type { Box } from "../../ecs/box.ts";
import { archetypeOf } from "../../ecs/entities.ts";
import type { EntityStore } from "../../ecs/entity-store.ts";
import { ROUND, SLOPE } from "../../ecs/flags.ts";

/** A box, a circle or a slope in one form: a core box, grown by a radius or cut by a slanted edge. */
export class Shape {
  left = Number.NaN;
  bottom = Number.NaN;
  right = Number.NaN;
  top = Number.NaN;
  /** Of a circle, whose core is a point. */
  radius = Number.NaN;
  isSlope = false;
  /** Of a slope: its slanted edge's outward normal, and that edge's height at each side. */
  normalX = Number.NaN;
  normalY = Number.NaN;
  leftY = Number.NaN;
  rightY = Number.NaN;

  setBox({ left, bottom, right, top }: Box): this {
    this.left = left;
    this.bottom = bottom;
    this.right = right;
    this.top = top;
    this.radius = 0;
    this.isSlope = false;
    return this;
  }

  setEntity(store: EntityStore, entity: number): this {
    const width = store.width[entity];
    const height = store.height[entity];
    const flags = store.flags[entity];
    this.isSlope = false;
    if (flags & ROUND) {
      this.left = this.right = store.x[entity] + width / 2;
      this.bottom = this.top = store.y[entity] + height / 2;
      this.radius = Math.min(width, height) / 2;
      return this;
    }
    this.left = store.x[entity];
    this.bottom = store.y[entity];
    this.right = this.left + width;
    this.top = this.bottom + height;
    this.radius = 0;
    if (flags & SLOPE) this.cut(store, entity);
    return this;
  }

  private cut(store: EntityStore, entity: number): void {
    const { slope } = archetypeOf(store, entity);
    if (!slope) return;
    const width = store.width[entity];
    const height = slope.ceiling ? -store.height[entity] : store.height[entity];
    const base = slope.ceiling ? this.top : this.bottom;
    this.leftY = base + slope.left * height;
    this.rightY = base + slope.right * height;
    this.bottom = Math.min(base, this.leftY, this.rightY);
    this.top = Math.max(base, this.leftY, this.rightY);
    const rise = this.rightY - this.leftY;
    const length = Math.sqrt(width * width + rise * rise) * Math.sign(height);
    this.normalX = -rise / length;
    this.normalY = width / length;
    this.isSlope = rise !== 0;
  }
}
