import { useComputed } from "@preact/signals";
import { useEffect } from "preact/hooks";
import type { Session } from "../../net/session/session.ts";
import { settings } from "../../settings/settings.ts";
import { settingsAreOpen } from "../settings/settings-dialog.tsx";

/** Tells the room of a new name or colour once the settings close, and not at every letter. */
export function useProfileSharing(session: Session): void {
  const editing = useComputed(settingsAreOpen).value;
  useEffect(() => {
    if (!editing) return;
    const before = settings.peek();
    return () => {
      const { name, color } = settings.peek();
      if (name !== before.name || color !== before.color)
        session.send("profile", { name: name.trim() || undefined, color });
    };
  }, [editing]);
}
