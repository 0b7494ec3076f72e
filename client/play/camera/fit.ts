import type { Screen } from "./transform.ts";

export interface Size {
  width: number;
  height: number;
}

/** The server sends objects for at most this many times the game's view, across and up. */
const MOST_VIEWS = 2;

/** The largest screen in a window, given in CSS pixels, that shows all of the game's view and no more than is sent. */
export function fitScreen(window: Size, density: number, view: Size, level: Size): Screen {
  const width = Math.max(1, Math.round(window.width * density));
  const height = Math.max(1, Math.round(window.height * density));
  const zoom = Math.min(width / view.width, height / view.height);
  const size = (available: number, axis: keyof Size): number => {
    if (available <= MOST_VIEWS * view[axis] * zoom) return available;
    // Where some of the window is left over anyway, there is no reason to show what lies outside the level.
    return Math.floor(Math.min(Math.max(level[axis], view[axis]), MOST_VIEWS * view[axis]) * zoom) || 1;
  };
  return { width: size(width, "width"), height: size(height, "height"), zoom, density };
}
