import type { Screen } from "./transform.ts";

export interface Size {
  width: number;
  height: number;
}

/** The server sends objects for at most this many times the game's view, across and up. */
const MOST_VIEWS = 2;

/** Upright, the character's picture is drawn at least this many CSS pixels tall: 40, if a third of it is margin. */
const CHARACTER_PIXELS = 60;
/** However small the character or the level, this share of the view's width is shown. */
const LEAST_VIEW = 0.25;

/** What it takes to show only a part of the view. */
export interface Crop {
  /** The window with the room that the touch controls take, in CSS pixels. */
  outer: Size;
  /** In units. */
  characterHeight: number;
}

/** CSS pixels to a unit, where that may be more than shows the whole view. */
function croppedZoom(window: Size, view: Size, level: Size, { outer, characterHeight }: Crop): number {
  if (outer.height > outer.width && view.width > view.height) {
    const filling = window.height / Math.min(Math.max(level.height, view.height), MOST_VIEWS * view.height);
    return Math.min(Math.max(filling, CHARACTER_PIXELS / characterHeight), window.width / (LEAST_VIEW * view.width));
  }
  // Controls at the sides narrow a scrolling picture rather than shrink it.
  return level.width > view.width ? Math.min(outer.width / view.width, window.height / view.height) : 0;
}

/** The largest screen in a window, given in CSS pixels, that shows no more than is sent: all the view, unless cropped. */
export function fitScreen(window: Size, density: number, view: Size, level: Size, crop?: Crop): Screen {
  const width = Math.max(1, Math.round(window.width * density));
  const height = Math.max(1, Math.round(window.height * density));
  const whole = Math.min(width / view.width, height / view.height);
  const zoom = crop ? Math.max(whole, croppedZoom(window, view, level, crop) * density) : whole;
  const size = (available: number, axis: keyof Size): number => {
    const isBesideControls = crop !== undefined && crop.outer.width > window.width;
    if (!isBesideControls && available <= Math.round(MOST_VIEWS * view[axis] * zoom)) return available;
    // Where some of the window is left over anyway, there is no reason to show what lies outside the level.
    const units = Math.min(Math.max(level[axis], view[axis]), MOST_VIEWS * view[axis]);
    return Math.min(available, Math.floor(units * zoom)) || 1;
  };
  return { width: size(width, "width"), height: size(height, "height"), zoom, density };
}
