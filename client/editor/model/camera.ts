import { signal } from "@preact/signals";
import type { Vector } from "../../../shared/schema/fields.ts";
import type { Size } from "../../play/camera/fit.ts";
import { centreOf, clamp } from "../../play/camera/geometry.ts";
import { type Box, Transform } from "../../play/camera/transform.ts";

/** In CSS pixels for each unit. */
const ZOOM = { least: 0.05, most: 16 };
/** With less, a cell is hard to hit with a finger. */
const LEAST_DRAWING_ZOOM = 1.5;
/** Of the canvas, so that the handles at the edges can be reached. */
const FIT_SHARE = 0.92;
/** More costs time, and shows little. */
const MOST_DENSITY = 2;

/** Which part of the level the canvas shows. Points on the canvas are in CSS pixels from its top left. */
export class Camera {
  /** By its top left, so that nothing moves when a panel opens beside or below the canvas. */
  readonly view = signal({ left: 0, top: 270, zoom: 2 });
  readonly size = signal<Size>({ width: 1, height: 1 });

  get transform(): Transform {
    const [{ left, top, zoom }, size] = [this.view.value, this.size.value];
    const density = Math.min(devicePixelRatio, MOST_DENSITY);
    const [width, height] = [size.width, size.height].map((side) => Math.max(1, Math.round(side * density)));
    return new Transform({ width, height, zoom: zoom * density, density }, left, top - size.height / zoom);
  }

  get centre(): Vector {
    const { width, height } = this.size.peek();
    return this.toLevel({ x: width / 2, y: height / 2 });
  }

  toLevel({ x, y }: Vector): Vector {
    const { left, top, zoom } = this.view.peek();
    return { x: left + x / zoom, y: top - y / zoom };
  }

  toCanvas({ x, y }: Vector): Vector {
    const { left, top, zoom } = this.view.peek();
    return { x: (x - left) * zoom, y: (top - y) * zoom };
  }

  /** Puts a point of the level under a point of the canvas. */
  pin(point: Vector, under: Vector, wantedZoom = this.view.peek().zoom): void {
    const zoom = clamp(wantedZoom, ZOOM.least, ZOOM.most);
    this.view.value = { left: point.x - under.x / zoom, top: point.y + under.y / zoom, zoom };
  }

  zoomBy(factor: number, around = this.toCanvas(this.centre)): void {
    this.pin(this.toLevel(around), around, this.view.peek().zoom * factor);
  }

  centreOn(point: Vector, zoom?: number): void {
    this.pin(point, this.toCanvas(this.centre), zoom);
  }

  /** Shows all of a box. */
  fit(box: Box): void {
    const { width, height } = this.size.peek();
    this.centreOn(centreOf(box), FIT_SHARE * Math.min(width / box.width, height / box.height));
  }

  /** Shows a box, or where it does not fit the part around `focus`, at a zoom that is large enough to draw at. */
  showPart(box: Box, wantedZoom: number, focus: Vector = box): void {
    const [{ width, height }, middle] = [this.size.peek(), centreOf(box)];
    const zoom = Math.max(wantedZoom, LEAST_DRAWING_ZOOM);
    const [across, up] = [box.width - width / zoom, box.height - height / zoom].map((rest) => Math.max(0, rest / 2));
    const [x, y] = [clamp(focus.x, middle.x - across, middle.x + across), clamp(focus.y, middle.y - up, middle.y + up)];
    this.centreOn({ x, y }, zoom);
  }

  /** Moves as little as it takes to have a point in sight. */
  reveal(point: Vector, margin = 40): void {
    const [{ x, y }, { width, height }] = [this.toCanvas(point), this.size.peek()];
    const inside = { x: clamp(x, margin, width - margin), y: clamp(y, margin, height - margin) };
    if (inside.x !== x || inside.y !== y) this.pin(point, inside);
  }
}
