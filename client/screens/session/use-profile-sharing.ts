import { useComputed } from "@preact/signals";
import { useEffect, useLayoutEffect } from "preact/hooks";
import { PLAYER_COLORS } from "../../../shared/protocol/joining.ts";
import type { Session } from "../../net/session/session.ts";
import { settings } from "../../settings/settings.ts";
import { takenColors } from "../settings/profile-fields.tsx";
import { settingsAreOpen } from "../settings/settings-dialog.tsx";

/** Keeps the name and colour in the room the same as those in the settings. */
export function useProfileSharing(session: Session | undefined): void {
  const taken = Object.entries(session?.state.value?.players ?? {})
    .filter(([id, { computer }]) => id !== session?.id && !computer)
    .map(([, { color }]) => color);
  useLayoutEffect(() => {
    takenColors.value = taken;
    return () => {
      takenColors.value = [];
    };
  }, [taken.join()]);

  // Once the settings close, and not at every letter.
  const editing = useComputed(settingsAreOpen).value;
  useLayoutEffect(() => {
    if (!editing) return;
    const before = settings.peek();
    return () => {
      const { name, color } = settings.peek();
      if (session) share(session, { name: name !== before.name, color: color !== before.color });
    };
  }, [editing, session]);

  // A change that was made while reconnecting, or just before a reload, has not reached the room.
  const connected = session?.connected.value;
  useEffect(() => {
    if (!session || !connected) return;
    const { name, color } = settings.peek();
    const me = session.me.peek();
    // Asking for a colour that is taken would only be refused again. A team's colour hides which ones are.
    const mayDiffer = PLAYER_COLORS.some((own) => own === me?.color && own !== color);
    share(session, {
      name: name.trim() !== (me?.name ?? session.state.peek()?.spectators[session.id]),
      color: mayDiffer && !taken.includes(color),
    });
  }, [connected]);
}

function share(session: Session, changed: { name: boolean; color: boolean }): void {
  const name = (changed.name && settings.peek().name.trim()) || undefined;
  const color = changed.color ? settings.peek().color : undefined;
  if (name || color) session.send("profile", { name, color });
}
