// Why the open level cannot be edited, and why a dropped file was not added.
import { t } from "../../locales/translate.ts";
import type { EditorState } from "../model/editor-state.ts";
import { Button } from "../widgets/buttons.tsx";

const MOST_REJECTED_SHOWN = 3;

/** The editor holds neither a map nor a file that it cannot parse. Only the second is sure to have an error. */
export function ReadOnlyNotice({ state }: { state: EditorState }) {
  const entry = state.entry.value;
  if (!entry?.isMap) return null;
  const { file } = entry;
  const error = state.game.report.value.problems.find(({ severity, path }) => severity === "error" && path[0] === file);
  if (!error) return <p class="editor-notice">{t("editor.map", { file })}</p>;
  return (
    <p class="editor-notice error" role="alert">
      <span>
        {t("editor.mistake", { file, number: String(error.line) })}
        <bdi class="editor-reason" lang="en">
          {error.message}
        </bdi>
      </span>
    </p>
  );
}

export function RejectedFilesNotice({ state: { rejectedFiles } }: { state: EditorState }) {
  return rejectedFiles.value.slice(0, MOST_REJECTED_SHOWN).map((rejected) => {
    const { code, file, detail = "" } = rejected;
    const dismiss = () => (rejectedFiles.value = rejectedFiles.value.filter((other) => other !== rejected));
    return (
      <p key={file} class="editor-notice error" role="alert">
        <span>{t(`editor.${code}`, { file, detail })}</span>
        <Button icon="close" class="quiet" label={t("close")} onClick={dismiss} />
      </p>
    );
  });
}
