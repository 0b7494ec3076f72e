import { settings } from "../../settings/settings.ts";

/** Half of a transition, in ms: the fade out and the fade in take one each. */
function halfDuration(): number {
  const { transitions, transitionDuration } = settings.peek();
  const reduced = matchMedia("(prefers-reduced-motion: reduce)").matches;
  return transitions && !reduced && !document.hidden ? transitionDuration / 2 : 0;
}

/** The one mechanism behind every change of screen. It starts from the present opacity, so it can be interrupted. */
async function fade(element: HTMLElement, opacity: 0 | 1): Promise<void> {
  const from = getComputedStyle(element).opacity;
  for (const running of element.getAnimations()) running.cancel();
  element.style.opacity = String(opacity);
  const duration = halfDuration();
  if (duration === 0) return;
  // An interrupted fade rejects, and the one that replaced it carries on.
  await element.animate({ opacity: [from, opacity] }, { duration, easing: "ease-in-out" }).finished.catch(() => {});
}

export function fadeOut(element: HTMLElement): Promise<void> {
  return fade(element, 0);
}

export function fadeIn(element: HTMLElement): Promise<void> {
  element.style.opacity = "0";
  return fade(element, 1);
}

/** Lets a dialog go at once, so that keys return to the game, while an inert copy of it fades. */
export function fadeOutCopy(dialog: HTMLElement): void {
  if (halfDuration() === 0) return;
  const copy = document.createElement("div");
  copy.className = `${dialog.className} leaving`;
  copy.inert = true;
  copy.ariaHidden = "true";
  for (const child of dialog.children) copy.append(child.cloneNode(true));
  for (const named of copy.querySelectorAll("[name]")) named.removeAttribute("name");
  document.body.append(copy);
  void fadeOut(copy).then(() => copy.remove());
}
