import { listenToPads } from "./gamepad.ts";

/** They open the menu and move the focus, so they cannot be given to an action. */
const CANCELLING_KEYS = ["Escape", "Tab", "pad:start"];

/**
 * Waits for a key or gamepad button, which no other listener then receives. Gives `undefined` if cancelled or aborted.
 */
export function captureKey(abort?: AbortSignal): Promise<string | undefined> {
  return new Promise((resolve) => {
    if (abort?.aborted) return resolve(undefined);
    const listening = new AbortController();
    const { signal } = listening;
    const finish = (key?: string): void => {
      listening.abort();
      resolve(key && !CANCELLING_KEYS.includes(key) ? key : undefined);
    };
    const onKey = (event: KeyboardEvent): void => {
      event.preventDefault();
      event.stopImmediatePropagation();
      if (event.repeat) return;
      // Some browsers click the focused button when Space comes up, which would start the capture again.
      addEventListener("keyup", (up) => up.preventDefault(), { capture: true, once: true });
      finish(event.code);
    };
    addEventListener("keydown", onKey, { capture: true, signal });
    listenToPads((key, on) => on && finish(key), signal, { alone: true });
    abort?.addEventListener("abort", () => finish(), { signal });
  });
}
