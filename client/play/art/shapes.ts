import { type Preset, slopeOf } from "../../../shared/format/preset.ts";
import type { Box } from "../camera/transform.ts";
import type { Picture } from "../canvas/renderer.ts";
import { block, shade } from "./boxes.ts";

/** In pixels. A larger shape is painted at this size and stretched. */
const LARGEST_PICTURE = 1024;

export const isShaped = (preset: Preset): boolean => preset.round || slopeOf(preset) !== undefined;

/** Equal for presets of the same shape. */
export const shapeKey = (preset: Preset): string =>
  preset.round ? "round" : Object.values(slopeOf(preset) ?? {}).join();

export const stretchFor = ({ width, height }: Box): number | undefined =>
  Math.max(width, height) > LARGEST_PICTURE ? LARGEST_PICTURE : undefined;

/** Makes a preset's shape the path of a canvas that is its box. */
export function traceShape(context: CanvasRenderingContext2D, preset: Preset, width: number, height: number): void {
  const { left = 1, right = 1, ceiling = false } = slopeOf(preset) ?? {};
  const yAt = (share: number): number => height * (ceiling ? share : 1 - share);
  context.beginPath();
  if (preset.round) {
    context.arc(width / 2, height / 2, Math.min(width, height) / 2, 0, 2 * Math.PI);
    return;
  }
  context.moveTo(0, yAt(0));
  context.lineTo(0, yAt(left));
  context.lineTo(width, yAt(right));
  context.lineTo(width, yAt(0));
  context.closePath();
}

/** A slope or a round object with no image. Terrain is flat, with a lit edge where there is something to stand on. */
export function shaped(preset: Preset, color: string, isTerrain: boolean): Picture {
  if (preset.round && !isTerrain) return block(color, false, true);
  return (context, width, height) => {
    traceShape(context, preset, width, height);
    context.clip();
    context.fillStyle = shade(color, slopeOf(preset)?.ceiling ? 0 : 0.3);
    context.fill();
    context.translate(0, Math.min(Math.min(width, height) / 8, 8));
    traceShape(context, preset, width, height);
    context.fillStyle = color;
    context.fill();
  };
}
