import { useSignal } from "@preact/signals";
import { t } from "../../locales/translate.ts";
import type { Session } from "../../net/session/session.ts";
import { useBriefly } from "../widgets/hooks.ts";
import { Icon } from "../widgets/icon.tsx";

const NOTICE_MS = 8000;

/** Why the player's progress is not being saved, if it is not. */
function progressWarning({ progress }: Session): string | undefined {
  return progress.value === "failing" || progress.value === "unavailable" ? t(`progress.${progress.value}`) : undefined;
}

/** The warning soon leaves the screen, and stays in the menu. */
export function ProgressBanners({ session }: { session: Session }) {
  const [warning, answer] = [progressWarning(session), session.progressReset.value];
  const isNew = useBriefly(warning, NOTICE_MS);
  const justAnswered = useBriefly(answer, NOTICE_MS);
  return (
    <>
      {warning && isNew && <p class="banner urgent">{warning}</p>}
      {answer && justAnswered && <p class="banner">{t(answer.done ? "progress.erased" : "progress.notErased")}</p>}
    </>
  );
}

/** In a game that saves progress: erases the player's own, after asking. */
export function StartAfresh({ session, onDone }: { session: Session; onDone(): void }) {
  const isAsking = useSignal(false);
  if (session.progress.value === undefined) return null;
  const warning = progressWarning(session);
  const press = () => {
    isAsking.value = !isAsking.value;
  };
  const erase = () => {
    session.send("resetProgress", undefined);
    onDone();
  };
  return (
    <>
      {warning && <p>{warning}</p>}
      <button type="button" class="button" aria-expanded={isAsking.value} onClick={press}>
        <Icon name="restart" />
        {t("progress.reset")}
      </button>
      {isAsking.value && (
        <button type="button" class="button" onClick={erase}>
          {t("progress.erase")}
        </button>
      )}
    </>
  );
}
