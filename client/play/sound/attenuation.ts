import type { Vector } from "../../../shared/schema/fields.ts";
import type { Size } from "../camera/fit.ts";
import { clamp } from "../camera/geometry.ts";

// Distances are in views: 0.5 is the screen's edge.
const FULL_WITHIN = 0.2;
const SILENT_FROM = 1.1;
const WIDEST_PAN = 0.6;

export interface Attenuation {
  /** From 0 to 1. */
  gain: number;
  /** From -1, left, to 1. */
  pan: number;
}

/** How a sound from `source` reaches a listener. */
export function attenuation(source: Vector, listener: Vector, view: Size): Attenuation {
  const across = (source.x - listener.x) / view.width;
  const distance = Math.hypot(across, (source.y - listener.y) / view.height);
  return {
    gain: clamp((SILENT_FROM - distance) / (SILENT_FROM - FULL_WITHIN), 0, 1),
    pan: clamp(across, -WIDEST_PAN, WIDEST_PAN),
  };
}
