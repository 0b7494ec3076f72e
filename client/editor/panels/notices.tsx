// What lies over the canvas: why something was not saved, the game's problems, a hint and the zoom.
import { useSignal } from "@preact/signals";
import { kindOf, stemOf } from "../../../shared/editing/documents.ts";
import type { Problem } from "../../../shared/editing/protocol.ts";
import { t } from "../../locales/translate.ts";
import { centreOf } from "../../play/camera/geometry.ts";
import { startsWith } from "../forms/form.ts";
import { type EditorState, TILE_TOOLS } from "../model/editor-state.ts";
import { extentOf } from "../model/scene.ts";
import type { SharedGame } from "../session/shared-game.ts";
import { ZOOM_STEP } from "../tools/keyboard-input.ts";
import { Button, TextButton } from "../widgets/buttons.tsx";
import { ReadOnlyNotice, RejectedFilesNotice } from "./file-notices.tsx";
import { DeletedLevelNotice, ReversalNotice } from "./history-notices.tsx";
import { showLevel } from "./level-list.tsx";

const MOST_PROBLEMS = 50;

export function RefusalNotice({ game }: { game: SharedGame }) {
  const refusal = game.refusal.value;
  if (!refusal) return null;
  const { code, file, detail = "" } = refusal;
  return (
    <p class="editor-notice error" role="alert">
      <span>{t(`editor.${code}`, { file, detail })}</span>
      <Button icon="close" class="quiet" label={t("close")} onClick={() => (game.refusal.value = undefined)} />
    </p>
  );
}

function OutageNotice({ game: { connection, isStored } }: { game: SharedGame }) {
  if (connection.isOpen.value) return null;
  return (
    <p class="editor-notice error" role="alert">
      {t(connection.needsLink.value ? "editor.needsLink" : "room.reconnecting")}{" "}
      {t(isStored.value ? "editor.editsKept" : "editor.editsNotKept")}
    </p>
  );
}

export function Notices({ state }: { state: EditorState }) {
  const { game, camera } = state;
  const entry = state.entry.value;
  const tool = state.tool.value;
  const hint = TILE_TOOLS.includes(tool) ? "brush" : tool;
  return (
    <>
      <div class="editor-notices">
        <OutageNotice game={game} />
        <RefusalNotice game={game} />
        <RejectedFilesNotice state={state} />
        <ReadOnlyNotice state={state} />
        <DeletedLevelNotice state={state} />
        <ReversalNotice game={game} />
        <ProblemList state={state} />
      </div>
      <div class="editor-foot">
        {(!entry?.isMap || tool === "play") && <p class="editor-hint">{t(`editor.hint.${hint as "brush"}`)}</p>}
        <div class="editor-buttons">
          <Button
            icon="grid"
            label={t("editor.snap")}
            shortcut="G"
            pressed={state.snaps.value}
            onClick={() => (state.snaps.value = !state.snaps.value)}
          />
          <Button icon="minus" label={t("editor.zoomOut")} shortcut="-" onClick={() => camera.zoomBy(1 / ZOOM_STEP)} />
          <Button icon="plus" label={t("editor.zoomIn")} shortcut="+" onClick={() => camera.zoomBy(ZOOM_STEP)} />
          <Button
            icon="fit"
            label={t("editor.fit")}
            shortcut="0"
            onClick={() => camera.fit(extentOf(state.scene.value))}
          />
        </div>
      </div>
    </>
  );
}

function ProblemList({ state }: { state: EditorState }) {
  const isOpen = useSignal(false);
  const { problems, isBroken } = state.game.report.value;
  if (problems.length === 0) return null;
  return (
    <div class={`editor-notice editor-problems ${isBroken ? "error" : "warning"}`}>
      <TextButton
        icon="warning"
        class="quiet"
        label={t("editor.problems", { number: String(problems.length) })}
        pressed={isOpen.value}
        onClick={() => (isOpen.value = !isOpen.value)}
      />
      {isBroken && <p role="alert">{t("editor.broken")}</p>}
      {isOpen.value && (
        <ul>
          {problems.slice(0, MOST_PROBLEMS).map((problem) => (
            <li key={problem.path.join() + problem.message}>
              <button type="button" dir="ltr" onClick={() => showProblem(state, problem)}>
                <small>
                  {problem.path[0]}:{problem.line}
                </small>
                {problem.message}
              </button>
            </li>
          ))}
        </ul>
      )}
    </div>
  );
}

/** Opens the thing that has it. */
function showProblem(state: EditorState, { path }: Problem): void {
  const [file, list, key] = path;
  const preset = [...state.presets.value.byName].find(([, preset]) => startsWith(path, preset.path));
  state.showsInspector.value = true;
  state.tab.value = preset ? "preset" : kindOf(file) === "levels" ? "level" : "game";
  if (preset) state.chooseTile({ name: preset[0] });
  if (kindOf(file) !== "levels") return;
  if (file !== state.file.value) showLevel(state, stemOf(file));
  if (list === "tiles") state.chooseLayer(key);
  const object = list === "objects" && state.scene.value.objects.find((object) => object.key === key);
  if (!object) return;
  state.select([key]);
  state.tool.value = "select";
  state.camera.reveal(centreOf(object));
}

/** Over the game, once a level is won: the offer to keep the run as its playtest. */
export function RunNotice({ game, onRestart }: { game: SharedGame; onRestart(level: string): void }) {
  const run = game.run.value;
  if (!run) return null;
  const dismiss = () => (game.run.value = undefined);
  return (
    <p class="editor-notice" role="status">
      {run.type === "kept" && <span>{t("editor.kept", { file: run.file })}</span>}
      {run.type === "won" && run.canKeep && (
        <TextButton
          icon="plus"
          class="primary"
          label={t("editor.keep")}
          onClick={() => game.connection.send({ type: "keep" })}
        />
      )}
      {run.type === "won" && !run.canKeep && (
        <>
          <span>{t("editor.cannotKeep")}</span>
          <Button icon="restart" label={t("editor.playFromStart")} onClick={() => onRestart(run.level)} />
        </>
      )}
      <Button icon="close" class="quiet" label={t("close")} onClick={dismiss} />
    </p>
  );
}
