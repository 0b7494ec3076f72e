import { t } from "../../locales/translate.ts";
import { Dialog } from "../../screens/widgets/dialog.tsx";
import type { EditorState } from "../model/editor-state.ts";

const SECTIONS = ["outOfReach", "leftBehind", "deletedToo"] as const;

/** Lists what a rename or a deletion would do, before it is done. */
export function ConfirmationDialog({ state }: { state: EditorState }) {
  const confirmation = state.confirmation.value;
  if (!confirmation) return null;
  const consequences = confirmation.consequences();
  const close = () => (state.confirmation.value = undefined);
  const goOn = () => {
    close();
    confirmation.goOn();
  };
  return (
    <Dialog title={confirmation.title} role="alertdialog" class="editor-confirmation" onDismiss={close}>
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
    </Dialog>
  );
}
