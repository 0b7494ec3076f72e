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
    return () => session && share(session, settings.peek().color !== before.color);
  }, [editing, session]);

  // A change that was made while reconnecting, or just before a reload, has not reached the room.
  const connected = session?.connected.value;
  useEffect(() => {
    if (session && connected) share(session, false);
  }, [connected]);
}

/** Sends what differs. A colour that is sure to be refused is sent only if it was just chosen, so as to say so once. */
function share(session: Session, isNewColor: boolean): void {
  const wanted = settings.peek();
  const me = session.me.peek();
  const shownName = me?.name ?? session.state.peek()?.spectators[session.id];
  // Where players show their team's colour, there is no telling which colours are free.
  const showsOwnColor = PLAYER_COLORS.some((color) => color === me?.color);
  const isFree = showsOwnColor && ![me?.color, ...takenColors.peek()].includes(wanted.color);
  const name = wanted.name.trim() === shownName ? "" : wanted.name.trim();
  const color = isNewColor || isFree ? wanted.color : undefined;
  if (name || color) session.send("profile", { name: name || undefined, color });
}
