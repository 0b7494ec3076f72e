import { useComputed } from "@preact/signals";
import { t } from "../../locales/translate.ts";
import type { EditorState } from "../model/editor-state.ts";
import type { Controller } from "../tools/controller.ts";
import { Button, TextButton } from "../widgets/buttons.tsx";
import { addLevel, showLevel } from "./level-list.tsx";

export function TopBar({ controller }: { controller: Controller }) {
  const { state, play } = controller;
  const { replica } = state.game;
  const isChoosingPlace = state.tool.value === "play";
  return (
    <header class="editor-top">
      <div class="editor-buttons editor-level-choice">
        <LevelSelect state={state} />
        <TextButton
          icon="plus"
          class="roomy"
          label={t("editor.newLevel")}
          disabled={!state.game.fields.value}
          onClick={() => addLevel(state)}
        />
      </div>
      <div class="editor-buttons">
        <Button
          icon="undo"
          label={t("editor.undo")}
          shortcut="Ctrl+Z"
          disabled={replica.undoSteps.value.length === 0}
          onClick={() => replica.undo()}
        />
        <Button
          icon="redo"
          label={t("editor.redo")}
          shortcut="Ctrl+Y"
          disabled={replica.redoSteps.value.length === 0}
          onClick={() => replica.redo()}
        />
        <Button
          icon="inspector"
          label={t("editor.inspector")}
          pressed={state.showsInspector.value}
          onClick={() => (state.showsInspector.value = !state.showsInspector.value)}
        />
      </div>
      <Status state={state} />
      <div class="editor-buttons">
        <TextButton
          icon="here"
          class="roomy"
          label={t("editor.playHere")}
          shortcut="P"
          pressed={isChoosingPlace}
          onClick={() => (state.tool.value = isChoosingPlace ? "select" : "play")}
        />
        <TextButton
          icon="restart"
          class="roomy"
          label={t("editor.playFromStart")}
          shortcut="Shift+P"
          onClick={() => play("start")}
        />
      </div>
      <TextButton icon="play" class="primary" label={t("editor.play")} shortcut="F2" onClick={() => play()} />
    </header>
  );
}

function LevelSelect({ state }: { state: EditorState }) {
  return (
    <select
      aria-label={t("editor.level")}
      value={state.entry.value?.id}
      onChange={({ currentTarget }) => showLevel(state, currentTarget.value)}
    >
      {state.levels.value.map(({ id, name }) => (
        <option key={id} value={id}>
          {name}
        </option>
      ))}
    </select>
  );
}

/** Whether all is on disk, and who else is here. */
function Status({ state }: { state: EditorState }) {
  const { replica, others, connection, refusal } = state.game;
  // Not their pointers, which move all the time.
  const people = useComputed(() =>
    JSON.stringify([...others.value].map(([page, { name, color }]) => [page, name, color])),
  );
  const status = !connection.isOpen.value || refusal.value ? "notSaved" : replica.isSaved.value ? "saved" : "saving";
  return (
    <div class="editor-status">
      <span data-status={status}>{t(`editor.${status}`)}</span>
      {JSON.parse(people.value).map(([page, name, color]: string[]) => (
        <span key={page} class="editor-person" role="img" aria-label={name} title={name} style={{ background: color }}>
          {[...name][0]}
        </span>
      ))}
    </div>
  );
}
