import type { Preset } from "../../../shared/format/preset.ts";
import type { Picture } from "../canvas/renderer.ts";

/** The dark of outlines and plates. */
export const OUTLINE_COLOR = "#141826";

const GROUND_COLORS = ["#56658a", "#5b7f78", "#7d6a8f", "#8a7160", "#4f7896"];
const OBJECT_COLORS = ["#f2b544", "#ef6f6c", "#58c9a3", "#5cb3f0", "#b78cf2", "#f28cc0", "#f08f4f", "#a8cf5a"];

/** The colour of an object that names none: muted for solids, bright for the rest, and always the same for a name. */
export function colorFor({ name, solid }: Preset): string {
  const palette = solid ? GROUND_COLORS : OBJECT_COLORS;
  const hash = [...name].reduce((sum, letter) => (sum * 31 + (letter.codePointAt(0) ?? 0)) % 65_521, 0);
  return palette[hash % palette.length];
}

/** Red, green and blue of `#rgb` or `#rrggbb`. */
function channels(color: string): number[] {
  const digits = color.length === 4 ? color.replace(/\w/g, "$&$&") : color;
  return [1, 3, 5].map((at) => Number.parseInt(digits.slice(at, at + 2), 16));
}

/** Mixes in white, or for a negative share black. */
export function shade(color: string, share: number): string {
  const mixed = channels(color).map((value) => Math.round(value + ((share > 0 ? 255 : 0) - value) * Math.abs(share)));
  return `#${mixed.map((value) => value.toString(16).padStart(2, "0")).join("")}`;
}

export function isDark(color: string): boolean {
  const [red, green, blue] = channels(color);
  return 0.3 * red + 0.59 * green + 0.11 * blue < 128;
}

/** A rounded block for an object with no image. With `eyes` it looks to the right. */
export function block(color: string, eyes: boolean, round = false): Picture {
  return (context, width, height) => {
    const side = Math.min(width, height);
    const line = Math.min(Math.max(1, side / 14), 4);
    const gloss = context.createLinearGradient(0, 0, 0, height);
    gloss.addColorStop(0, shade(color, 0.2));
    gloss.addColorStop(0.4, color);
    gloss.addColorStop(1, shade(color, -0.12));
    context.fillStyle = gloss;
    context.strokeStyle = shade(color, -0.45);
    context.lineWidth = line;
    if (round) context.arc(width / 2, height / 2, Math.max(0, side - line) / 2, 0, 2 * Math.PI);
    else context.roundRect(line / 2, line / 2, width - line, height - line, Math.min(side / 4, line * 4));
    context.fill();
    context.stroke();
    if (!eyes) return;
    context.fillStyle = isDark(color) ? "#fff" : OUTLINE_COLOR;
    for (const across of [0.48, 0.75]) {
      context.beginPath();
      context.ellipse(width * across, height * 0.36, side * 0.07, side * 0.12, 0, 0, 2 * Math.PI);
      context.fill();
    }
  };
}
