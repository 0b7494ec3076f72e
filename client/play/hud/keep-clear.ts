import type { Vector } from "../../../shared/schema/fields.ts";
import type { Size } from "../camera/fit.ts";
import { clamp, overlap } from "../camera/geometry.ts";
import type { Box } from "../camera/transform.ts";

// All in CSS pixels, with y down.

/** What lies over the picture, in the HUD or in the page around it. */
const PANELS = ".play-stats > *, .play-race, .play-lines p, .play-notices p, .hint, .scoreboard, .toolbar";
const SIGN_MARGIN = 8;
/** A sign stands this far over its reader, clear of the name tag. */
const SIGN_LIFT = 38;

/** Marks the panels that lie over any of `subjects`, for the style sheets to fade. Subjects are from `origin`. */
export function markCoveringPanels(origin: Vector, subjects: readonly Box[]): void {
  const panels = [...document.querySelectorAll(PANELS)];
  const covers = panels.map((panel) => {
    const { x, y, width, height } = panel.getBoundingClientRect();
    return subjects.some((subject) => overlap(subject, { x: x - origin.x, y: y - origin.y, width, height }));
  });
  for (const [index, panel] of panels.entries()) panel.toggleAttribute("data-covering", covers[index]);
}

/** Where a sign's text goes: over the sign if that hides none of `subjects`, or else under it, or at an edge. */
export function signBox(size: Size, sign: Box, subjects: readonly Box[], viewport: Size): Box {
  const x = clamp(sign.x + (sign.width - size.width) / 2, SIGN_MARGIN, viewport.width - size.width - SIGN_MARGIN);
  const boxes = [sign.y - SIGN_LIFT - size.height, sign.y + sign.height + SIGN_MARGIN, 0, viewport.height].map((y) => ({
    x: Math.round(x),
    y: Math.round(clamp(y, SIGN_MARGIN, viewport.height - size.height - SIGN_MARGIN)),
    ...size,
  }));
  return boxes.find((box) => !subjects.some((subject) => overlap(subject, box))) ?? boxes[0];
}
