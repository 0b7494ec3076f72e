import { device } from "./device.ts";
import type { HeldActions } from "./held-actions.ts";

const TEXT_FIELD = "input, textarea, select, [contenteditable]:not([contenteditable=false])";

export const isTextField = (target: EventTarget | null): boolean =>
  target instanceof Element && target.matches(TEXT_FIELD);

/** Updates `held` from the keyboard until `signal` aborts. `actionOf` gives nothing for a key that is not in play. */
export function listenToKeyboard(
  held: HeldActions,
  actionOf: (key: string) => string | undefined,
  signal: AbortSignal,
): void {
  const options = { capture: true, signal };

  /** Ctrl+S is the browser's, unless the game itself plays with Ctrl. */
  const isShortcut = ({ ctrlKey, altKey, metaKey }: KeyboardEvent): boolean =>
    Object.entries({ Control: ctrlKey, Alt: altKey, Meta: metaKey }).some(
      ([name, down]) => down && !actionOf(`${name}Left`) && !actionOf(`${name}Right`),
    );

  const press = (event: KeyboardEvent): void => {
    if (event.code === "Escape" || isTextField(event.target) || isShortcut(event)) return;
    const action = actionOf(event.code);
    if (!action) return;
    event.preventDefault();
    device.value = "keyboard";
    held.hold(event.code, [action]);
  };

  const release = (event: KeyboardEvent): void => {
    if (held.release(event.code)) event.preventDefault();
    // macOS does not report the keys that came up while Command was down.
    else if (event.key === "Meta") held.releaseAll();
  };

  // On the document, so that a key being captured for rebinding is stopped at the window first.
  document.addEventListener("keydown", press, options);
  addEventListener("keyup", release, options);
  addEventListener("focusin", ({ target }) => isTextField(target) && held.releaseAll(), options);
}
