// The way from a room into the level editor, which only `romp dev` has.
import { computed, signal, useSignal } from "@preact/signals";
import { useEffect, useLayoutEffect, useMemo } from "preact/hooks";
import type { RoomState } from "../../../shared/protocol/room-state.ts";
import { hasUnsentEdits, releaseAbandoned } from "../../editor/session/drafts.ts";
import { t } from "../../locales/translate.ts";
import { editableFolder } from "../../net/api/editing.ts";
import { asFailure } from "../../net/api/failure.ts";
import type { Session } from "../../net/session/session.ts";
import { settings } from "../../settings/settings.ts";
import { isRecord, readStored, writeStored } from "../../settings/storage.ts";
import { openDialogs } from "../widgets/dialog.tsx";
import { Icon } from "../widgets/icon.tsx";

const loadEditor = () => import("../../editor/editor.tsx");

const ROOM_KEY = "romp.editedRoom";

/** The room in which this tab has loaded the editor. It is stored too, for a reload after a restart. */
let edited = readStored("sessionStorage", ROOM_KEY);

export function editedRoom(code: string): { game: string; isPrivate: boolean } | undefined {
  if (!isRecord(edited) || edited.code !== code) return undefined;
  return { game: String(edited.game), isPrivate: edited.isPrivate === true };
}

const isOffered = signal(false);
export const isEditing = signal(false);

export function EditButton() {
  if (!isOffered.value) return null;
  const label = t("editor.edit");
  return (
    <button
      type="button"
      class="button primary edit"
      aria-label={label}
      title={`${label} (F2)`}
      onClick={() => (isEditing.value = true)}
    >
      <Icon name="edit" />
      <span>{label}</span>
    </button>
  );
}

export function Editing({ session, state }: { session: Session; state: RoomState }) {
  const loaded = useSignal<Awaited<ReturnType<typeof loadEditor>>>();
  const folder = useSignal<string>();
  // Only `romp dev` reports its ticks.
  const hasTicks = useMemo(() => computed(() => session.tickMs.value !== undefined), [session]).value;
  const isDevelopment = hasTicks || loaded.value !== undefined;
  const isOpen = isEditing.value;

  useEffect(() => {
    if (!isDevelopment) return;
    const left = new AbortController();
    void editableFolder(state.game).then(async (id) => {
      if (!id) return;
      await releaseAbandoned(id);
      if (left.signal.aborted) return;
      folder.value = id;
      isOffered.value = true;
      if (hasUnsentEdits(id)) isEditing.value = true;
    });
    const onKeyDown = (event: KeyboardEvent) => {
      if (event.code !== "F2" || event.defaultPrevented || event.repeat || !isOffered.value || openDialogs.value > 0)
        return;
      event.preventDefault();
      isEditing.value = true;
    };
    addEventListener("keydown", onKeyDown, { signal: left.signal });
    return () => {
      left.abort();
      isOffered.value = isEditing.value = false;
    };
  }, [isDevelopment]);

  useEffect(() => {
    if (!loaded.value) return;
    edited = { code: state.code, game: state.game, isPrivate: state.private };
    writeStored("sessionStorage", ROOM_KEY, edited);
  }, [loaded.value, state.code]);

  // Like a dialog, it takes the game's input.
  useLayoutEffect(() => {
    if (!isOpen) return;
    loadEditor().then(
      (module) => (loaded.value = module),
      (error) => session.fail(asFailure(error, "client_outdated")),
    );
    openDialogs.value++;
    return () => void openDialogs.value--;
  }, [isOpen]);

  if (!loaded.value || !folder.value) return null;
  const profile = () => session.me.peek() ?? settings.peek();
  return (
    <loaded.value.Editor
      game={state.game}
      folder={folder.value}
      room={state.code}
      player={session.id}
      level={state.level}
      profile={() => ({ name: profile().name, color: profile().color })}
      camera={() => ({ area: window.rompPlay?.camera(), focus: session.view.peek()?.focus })}
      isOpen={isOpen}
      onClose={() => (isEditing.value = false)}
    />
  );
}
