import { signal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import type { Session } from "../../net/session/session.ts";

/** Whether the debug overlay shows. `?debug` in the address turns it on with any server. */
export const debugging = signal(new URLSearchParams(location.search).has("debug"));

/** F3 is left to the browser, unless the overlay is on or the server is `romp dev`, which alone reports its ticks. */
export function useDebugKey(session: Session): void {
  useEffect(() => {
    const onKeyDown = (event: KeyboardEvent) => {
      const isOffered = debugging.value || session.tickMs.value !== undefined;
      if (event.code !== "F3" || event.defaultPrevented || !isOffered) return;
      event.preventDefault();
      if (!event.repeat) debugging.value = !debugging.value;
    };
    addEventListener("keydown", onKeyDown);
    return () => removeEventListener("keydown", onKeyDown);
  }, []);
}
