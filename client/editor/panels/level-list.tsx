import { type JsonObject, objectIn, stemOf } from "../../../shared/editing/documents.ts";
import { t } from "../../locales/translate.ts";
import type { EditorState } from "../model/editor-state.ts";
import { arranged, freeFile, withLevel } from "../model/levels.ts";
import { newLevel } from "../model/new-level.ts";
import { extentOf } from "../model/scene.ts";
import { deleteLevel } from "../tools/rename-and-delete.ts";
import { Button, TextButton } from "../widgets/buttons.tsx";

/** Opens a level: whole, or where that would be tiny, at its character. */
export function showLevel(state: EditorState, id: string): void {
  state.openLevel(id);
  const { camera } = state;
  const scene = state.scene.value;
  camera.fit(extentOf(scene));
  const character = scene.objects.find(({ value }) => scene.look(value).components.length > 0);
  // A mouse can hit a smaller cell than a finger can.
  const leastZoom = matchMedia("(pointer: coarse)").matches ? 1 : 0.5;
  if (camera.view.value.zoom < leastZoom) camera.showPart(extentOf(scene), 0, character);
}

function add(state: EditorState, level: JsonObject, after?: string): void {
  const { id, documents } = withLevel(state.documents.peek(), state.levels.value, level, after);
  state.change([], documents);
  showLevel(state, id);
  state.tab.value = "level";
}

/** The first of `name(from)`, `name(from + 1)` and so on that no level has, or would have again after an undo. */
function freeName(state: EditorState, name: (number: string) => string, from: number): string {
  const wanted = name(String(from)).replace(/[\u2068\u2069]/g, "");
  const stem = stemOf(freeFile({}, "levels", wanted));
  const isKept = state.game.report.value.restorable.some((file) => stemOf(file) === stem && stem.endsWith(`${from}`));
  return isKept || state.levels.value.some((level) => level.name === wanted) ? freeName(state, name, from + 1) : wanted;
}

export function addLevel(state: EditorState): void {
  const name = freeName(state, (number) => `${t("editor.level")} ${number}`, state.levels.value.length + 1);
  add(state, newLevel(name, state.documents.peek(), state.levels.value, state.presets.value));
}

/** The levels in the order of play, and what can be done with the open one. */
export function LevelList({ state }: { state: EditorState }) {
  const [levels, open] = [state.levels.value, state.entry.value];
  const ids = levels.map(({ id }) => id);
  const index = ids.indexOf(open?.id ?? "");
  const arrange = (order: string[]) => state.change([], arranged(state.documents.peek(), levels, order));
  const move = (by: number) => arrange(ids.toSpliced(index, 1).toSpliced(index + by, 0, ids[index]));
  const copy = () => {
    const name = freeName(state, (number) => `${open?.name} ${number}`, 2);
    add(state, { ...objectIn(state.documents.peek()[state.file.value]), name }, open?.id);
  };
  const remove = () => {
    const fields = state.game.fields.value;
    if (open && fields) deleteLevel(state, fields, open, () => showLevel(state, ids[index + 1] ?? ids[index - 1]));
  };
  return (
    <>
      <ol class="editor-levels">
        {levels.map(({ id, name }) => (
          <li key={id}>
            <button type="button" aria-pressed={id === open?.id} onClick={() => showLevel(state, id)}>
              <bdi>{name}</bdi>
            </button>
          </li>
        ))}
      </ol>
      <div class="editor-buttons">
        <TextButton icon="plus" label={t("editor.add")} onClick={() => addLevel(state)} />
        <Button icon="up" label={t("editor.moveUp")} disabled={index <= 0} onClick={() => move(-1)} />
        <Button icon="down" label={t("editor.moveDown")} disabled={index === ids.length - 1} onClick={() => move(1)} />
        <Button icon="copy" label={t("editor.duplicate")} disabled={state.isReadOnly.value} onClick={copy} />
        <Button
          icon="trash"
          label={t("editor.delete")}
          disabled={state.isReadOnly.value || ids.length < 2}
          onClick={remove}
        />
      </div>
    </>
  );
}
