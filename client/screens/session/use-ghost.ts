import { useEffect } from "preact/hooks";
import { fetchGhost } from "../../net/api/replays.ts";
import { settings } from "../../settings/settings.ts";
import type { InRoom } from "./in-room.ts";

/** Puts the record holder's ghost into each race. It is fetched anew each time, as the last race may have beaten it. */
export function useGhost({ session, state }: InRoom): void {
  const view = session.view.value;
  const wanted = state.mode === "race" && settings.value.ghost;
  useEffect(() => {
    if (!view || !wanted) return;
    let current = true;
    fetchGhost(state.version, view.data.level.id).then(
      (run) => current && view.showGhost(run),
      // The race goes on without one.
      () => {},
    );
    return () => {
      current = false;
      view.showGhost(null);
    };
  }, [view, wanted, state.version]);
}
