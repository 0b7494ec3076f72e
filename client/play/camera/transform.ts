import type { Vector } from "../../../shared/schema/fields.ts";
import type { Area } from "../../world/level-view.ts";

/** In the model, y points up and `x`, `y` is the bottom-left corner. In the view it is the top-left, y down. */
export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** The canvas: its size in device pixels, and how many of those a model unit and a CSS pixel take. */
export interface Screen {
  width: number;
  height: number;
  zoom: number;
  density: number;
}

/** Keeps two edges that differ only by a rounding error on the same side of a half pixel. */
const ROUNDING_BIAS = 1e-6;

/**
 * The one way from model coordinates to the canvas. Every edge lands on a whole pixel, and on the same one for
 * all that share it, wherever the camera is. So tiles can have no seams, and never shimmer.
 */
export class Transform {
  /** The part of the model that is on screen. */
  readonly area: Area;
  private readonly originX: number;
  private readonly originY: number;

  /** `left` and `bottom` place the screen's corner in the model. */
  constructor(
    readonly screen: Screen,
    left: number,
    bottom: number,
  ) {
    const { width, height, zoom } = screen;
    this.originX = this.pixels(left);
    this.originY = this.pixels(bottom) + height;
    this.area = { left, bottom, right: left + width / zoom, top: bottom + height / zoom };
  }

  pixels(units: number): number {
    return Math.round(units * this.screen.zoom + ROUNDING_BIAS);
  }

  x(x: number): number {
    return this.pixels(x) - this.originX;
  }

  y(y: number): number {
    return this.originY - this.pixels(y);
  }

  /** For what lies edge to edge. Its size may differ by a pixel from place to place. */
  box({ x, y, width, height }: Box): Box {
    const [left, top] = [this.x(x), this.y(y + height)];
    return { x: left, y: top, width: this.x(x + width) - left, height: this.y(y) - top };
  }

  /** For what moves, whose size must not flicker. */
  movingBox({ x, y, width, height }: Box): Box {
    const tall = Math.max(1, this.pixels(height));
    return { x: this.x(x), y: this.y(y) - tall, width: Math.max(1, this.pixels(width)), height: tall };
  }

  /** For the parts of something that moves as one. They are placed from its corner, so they never slide apart. */
  partOf(whole: Vector, part: Box): Box {
    const box = this.box({ ...part, x: part.x - whole.x, y: part.y - whole.y });
    return { ...box, x: box.x + this.pixels(whole.x), y: box.y - this.pixels(whole.y) };
  }

  /** The transform of a layer that moves by a share of the camera's motion. */
  parallax(share: Vector): Transform {
    return new Transform(this.screen, this.area.left * share.x, this.area.bottom * share.y);
  }
}
