import { useLayoutEffect, useRef } from "preact/hooks";
import { t } from "../../locales/translate.ts";
import type { EditorState } from "../model/editor-state.ts";

const SECTIONS = ["outOfReach", "leftBehind", "deletedToo"] as const;

/** Lists what a rename or a deletion would do, before it is done. */
export function ConfirmationDialog({ state }: { state: EditorState }) {
  const confirmation = state.confirmation.value;
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => dialog.current?.showModal(), [confirmation]);
  if (!confirmation) return null;
  const consequences = confirmation.consequences();
  // Closing it before it is removed hands the focus back.
  const close = () => {
    dialog.current?.close();
    state.confirmation.value = undefined;
  };
  const goOn = () => {
    close();
    confirmation.goOn();
  };
  return (
    <dialog
      ref={dialog}
      class="dialog panel editor-confirmation"
      role="alertdialog"
      aria-label={confirmation.title}
      onClose={close}
    >
      <header>
        <h2>{confirmation.title}</h2>
      </header>
      <div class="dialog-body">
        {SECTIONS.filter((section) => consequences[section]?.length).map((section) => (
          <section key={section}>
            <p>{t(`editor.${section}`)}</p>
            <ul>
              {consequences[section]?.map((line) => (
                <li key={line} dir="auto">
                  {line}
                </li>
              ))}
            </ul>
          </section>
        ))}
        <div class="row centered">
          <button type="button" class="button" onClick={close}>
            {t("editor.cancel")}
          </button>
          <button type="button" class="button primary" onClick={goOn}>
            {confirmation.verb}
          </button>
        </div>
      </div>
    </dialog>
  );
}
