import type { GameFields } from "../../../shared/editing/fields.ts";
import { fold } from "../../../shared/format/resolve/spelling.ts";
import { t } from "../../locales/translate.ts";
import type { Confirmation } from "../model/confirmation.ts";
import type { EditorState } from "../model/editor-state.ts";
import { arranged, type LevelEntry } from "../model/levels.ts";
import { presetRemoval } from "../model/preset-removal.ts";
import { nameFault, withLevelRenamed, withPresetRenamed } from "../model/renaming.ts";
import { levelDeletion, presetDeletion } from "./consequences.ts";

/** A change with no consequences is made at once. */
function propose(state: EditorState, confirmation: Confirmation): void {
  if (Object.values(confirmation.consequences()).flat().length > 0) state.confirmation.value = confirmation;
  else confirmation.goOn();
}

function outOfReach(state: EditorState, ...names: string[]): string[] {
  const files = Object.entries(state.game.report.value.namesOutOfReach ?? {});
  return files.flatMap(([file, found]) => (names.some((name) => found.includes(fold(name))) ? file : []));
}

export function renamePreset(state: EditorState, fields: GameFields, from: string, to: string): void {
  if (from === to) return;
  propose(state, {
    title: t("editor.askRename", { name: from }),
    verb: t("editor.rename"),
    consequences: () => ({ outOfReach: outOfReach(state, from) }),
    goOn() {
      const documents = state.documents.peek();
      // Someone else may have taken the name while the question was open.
      const fault = nameFault(documents, fields, from, to);
      if (fault) state.game.refusal.value = { code: "failed", file: to, detail: t(`editor.${fault}`) };
      else {
        state.change([], withPresetRenamed(documents, fields, from, to));
        state.chooseTile({ name: to });
      }
    },
  });
}

export function renameLevel(state: EditorState, fields: GameFields, { id, name }: LevelEntry, to: string): void {
  if (name === to) return;
  propose(state, {
    title: t("editor.askRename", { name }),
    verb: t("editor.rename"),
    // Its id stays, so a name that is a spelling of that still leads to it.
    consequences: () => ({ outOfReach: fold(name) === fold(id) ? [] : outOfReach(state, name) }),
    goOn() {
      const levels = state.levels.peek();
      const level = levels.find((level) => level.id === id);
      if (level) state.change([], withLevelRenamed(state.documents.peek(), fields, levels, level, to));
    },
  });
}

/** With the objects and tiles that are made of it. Any other use of it is left, and shows as a problem. */
export function deletePreset(state: EditorState, fields: GameFields, name: string): void {
  const pathOfPreset = () => state.presets.value.byName.get(name)?.path;
  propose(state, {
    title: t("editor.askDelete", { name }),
    verb: t("editor.delete"),
    consequences: () => ({
      outOfReach: outOfReach(state, name),
      ...presetDeletion(state.documents.value, fields, name, pathOfPreset() ?? []),
    }),
    goOn() {
      const path = pathOfPreset();
      if (path) state.game.replica.edit(presetRemoval(state.documents.peek(), fields, name, path));
    },
  });
}

/** With its playtests. A rule that leads to it is left, and shows as a problem. */
export function deleteLevel(state: EditorState, fields: GameFields, level: LevelEntry, onDeleted: () => void): void {
  propose(state, {
    title: t("editor.askDelete", { name: level.name }),
    verb: t("editor.delete"),
    consequences: () => ({
      outOfReach: outOfReach(state, level.id, level.name),
      ...levelDeletion(state.documents.value, fields, state.levels.value, level),
    }),
    goOn() {
      const levels = state.levels.peek();
      const others = levels.flatMap(({ id }) => (id === level.id ? [] : id));
      state.change([], arranged(state.documents.peek(), levels, others));
      onDeleted();
    },
  });
}
