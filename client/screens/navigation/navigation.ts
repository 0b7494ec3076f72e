import { signal } from "@preact/signals";
import { href, parseRoute, type Route } from "./route.ts";
import { fadeIn, fadeOut } from "./transition.ts";

export const APP = document.getElementById("app") ?? document.body;

/** The screen on show. Each visit is a new object with a new number, even of the same route. */
export const visit = signal({ route: parseRoute(location.hash), number: 0 });

let latest = 0;

/** Fades out, shows what the address now names, and fades in. */
export async function showAddress(): Promise<void> {
  const number = ++latest;
  await fadeOut(APP);
  if (number !== latest) return;
  visit.value = { route: parseRoute(location.hash), number };
  scrollTo(0, 0);
  await fadeIn(APP);
}

/** With `replace`, Back skips the present screen: for one that has failed, or is left for good. */
export function navigate(route: Route, { replace = false } = {}): void {
  history[replace ? "replaceState" : "pushState"](null, "", href(route));
  void showAddress();
}

/** Gives the present screen another address, with no change of screen, unless the player is already on their way out. */
export function rename(route: Route): void {
  if (visit.peek().number === latest) history.replaceState(null, "", href(route));
}
