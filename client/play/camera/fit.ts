import type { Screen } from "./transform.ts";

export interface Size {
  width: number;
  height: number;
}

/** The server sends objects for at most this many times the game's view, across and up. */
const MOST_VIEWS = 2;

/** The largest screen in a window, given in CSS pixels, that shows all of the game's view and no more than is sent. */
export function fitScreen(window: Size, density: number, view: Size): Screen {
  const width = Math.max(1, Math.round(window.width * density));
  const height = Math.max(1, Math.round(window.height * density));
  const zoom = Math.min(width / view.width, height / view.height);
  const most = (units: number): number => Math.ceil(MOST_VIEWS * units * zoom - 1) || 1;
  return { width: Math.min(width, most(view.width)), height: Math.min(height, most(view.height)), zoom, density };
}
