import { useRef } from "preact/hooks";
import type { GameProblem } from "../../../shared/protocol/messages.ts";
import { t } from "../../locales/translate.ts";
import type { Session } from "../../net/session/session.ts";
import { explain } from "../errors/explain.ts";
import { useBriefly } from "../widgets/hooks.ts";
import { ProgressBanners } from "./progress.tsx";

const NOTICE_MS = 4000;

export function Banners({ session }: { session: Session }) {
  const rejection = session.rejection.value;
  const justRejected = useBriefly(rejection, NOTICE_MS);
  const cameAsHost = useRef(session.isHost.value).current;
  const justPromoted = useBriefly(session.isHost.value && !cameAsHost, NOTICE_MS);
  return (
    <div class="banners" role="status">
      {!session.connected.value && <p class="banner urgent">{t("room.reconnecting")}</p>}
      {session.restarting.value && <p class="banner urgent">{t("room.restarting")}</p>}
      {rejection && justRejected && <p class="banner">{t(explain(rejection.code).help)}</p>}
      <ProgressBanners session={session} />
      {justPromoted && <p class="banner">{t("room.nowHost")}</p>}
    </div>
  );
}

/** What a development server found wrong with the author's last save. */
export function Problems({ problems }: { problems: GameProblem[] }) {
  if (problems.length === 0) return null;
  const lines = problems.map(({ file, line, column, message }) => `${file}:${line}:${column} ${message}`);
  return (
    <section class="problems panel stack" role="alert">
      <h2>{t("room.problems")}</h2>
      <pre dir="ltr">{lines.join("\n")}</pre>
    </section>
  );
}
