// Tells and shows what has changed under the author's hands: by an undo, or as the open level was deleted.
import { effect, untracked, useSignal, useSignalEffect } from "@preact/signals";
import { useRef } from "preact/hooks";
import { t } from "../../locales/translate.ts";
import { centreOf } from "../../play/camera/geometry.ts";
import type { EditorState } from "../model/editor-state.ts";
import type { LevelEntry } from "../model/levels.ts";
import type { SharedGame } from "../session/shared-game.ts";
import type { Subject } from "../session/subject.ts";
import { Button } from "../widgets/buttons.tsx";
import { showLevel } from "./level-list.tsx";

function nameOf({ kind, file, name, object }: Subject): string {
  if (kind === "game") return file;
  if (kind === "level" || kind === "preset") return `${t(`editor.${kind}`)} · ${name}`;
  return `${object?.name ?? t("editor.tiles")} · ${name}`;
}

export function ReversalNotice({ game: { replica } }: { game: SharedGame }) {
  if (!replica.reversal.value) return null;
  const { direction, outcome, subject } = replica.reversal.value;
  const text = outcome === "outdated" ? "notReversed" : direction === "undo" ? "undone" : "redone";
  return (
    <p class={`editor-notice ${outcome === "whole" ? "passive" : "warning"}`} role="status">
      {t(`editor.${text}`, { what: nameOf(subject) })}
      {outcome === "partly" && `. ${t("editor.partly")}`}
    </p>
  );
}

/** Opens what each undo or redo has changed, until the function that it returns is called. */
export function showReversals(state: EditorState): () => void {
  return effect(() => {
    const reversal = state.game.replica.reversal.value;
    if (reversal && reversal.outcome !== "outdated") untracked(() => show(state, reversal.subject));
  });
}

function show(state: EditorState, { kind, file, name = "", object, point }: Subject): void {
  const level = state.levels.value.find((level) => level.file === file);
  if (level && file !== state.file.value) showLevel(state, level.id);
  const placed = level && state.scene.value.objects.find(({ key }) => key === object?.key);
  if (placed) state.select([placed.key]);
  const place = placed ? centreOf(placed) : level && point;
  if (place) state.camera.reveal(place);
  if (kind === "preset" && state.presets.value.byName.has(name)) state.chooseTile({ name });
  if (kind !== "tiles" && kind !== "object") state.tab.value = kind;
}

/** Says why another level is suddenly open, unless this page deleted the one before. */
export function DeletedLevelNotice({ state }: { state: EditorState }) {
  const open = useRef<LevelEntry>(undefined);
  const deleted = useSignal<LevelEntry>();
  useSignalEffect(() => {
    const [last, levels] = [open.current, state.levels.value];
    const isGone = (level: LevelEntry) => !levels.some(({ id }) => id === level.id);
    open.current = state.entry.value;
    if (last && !last.isMap && isGone(last) && state.game.replica.wasDeletedElsewhere(last.file)) deleted.value = last;
    else if (deleted.value && !isGone(deleted.value)) deleted.value = undefined;
  });
  if (!deleted.value) return null;
  return (
    <p class="editor-notice warning" role="alert">
      <span>{t("editor.levelDeleted", { name: deleted.value.name })}</span>
      <Button icon="close" class="quiet" label={t("close")} onClick={() => (deleted.value = undefined)} />
    </p>
  );
}
