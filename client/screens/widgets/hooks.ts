import { useSignal } from "@preact/signals";
import type { RefObject } from "preact";
import { useEffect, useLayoutEffect, useRef } from "preact/hooks";

/** Runs `task` now, and again a while after each run, pausing while the tab is hidden. */
export function usePolling(task: () => Promise<unknown>, everyMs: number): void {
  useEffect(() => {
    let stopped = false;
    let timer: number | undefined;
    const run = async (first = false) => {
      // What is on screen stays through a failed run, and the next one tries again.
      if (first || !document.hidden) await task().catch(() => {});
      if (!stopped) timer = window.setTimeout(run, everyMs);
    };
    void run(true);
    return () => {
      stopped = true;
      clearTimeout(timer);
    };
  }, []);
}

/** True for `ms` after `cause` becomes something new and truthy. */
export function useBriefly(cause: unknown, ms: number): boolean {
  const expired = useSignal<unknown>();
  useEffect(() => {
    expired.value = undefined;
    const timer = setTimeout(() => {
      expired.value = cause;
    }, ms);
    return () => clearTimeout(timer);
  }, [cause]);
  return Boolean(cause) && expired.value !== cause;
}

/** Focuses an element when it appears, so that keyboards and screen readers go on from there. */
export function useFirstFocus<T extends HTMLElement>(): RefObject<T | null> {
  const element = useRef<T>(null);
  useLayoutEffect(() => element.current?.focus({ preventScroll: true }), []);
  return element;
}

export function useTitle(subject?: string): void {
  useEffect(() => {
    document.title = subject ? `${subject} · Romp` : "Romp";
  }, [subject]);
}
