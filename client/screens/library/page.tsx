import { useSignal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { useEffect } from "preact/hooks";
import { t } from "../../locales/translate.ts";
import { games, refreshGames } from "../../net/api/api.ts";
import { downloadPlayScripts } from "../../net/api/download.ts";
import { asFailure, type Failure } from "../../net/api/failure.ts";
import { settings } from "../../settings/settings.ts";
import { ErrorDialog } from "../errors/error-dialog.tsx";
import { href, LIBRARY } from "../navigation/route.ts";
import { ProfileButton } from "../settings/profile-button.tsx";
import { usePolling } from "../widgets/hooks.ts";
import { Logo } from "../widgets/logo.tsx";
import { CodeForm } from "./code-form.tsx";

const REFRESH_MS = 5000;

/** What the library and a game's page share: the header, and a list of games that is kept fresh. */
export function Page({ game, children }: { game?: string; children: ComponentChildren }) {
  const failure = useSignal<Failure>();
  usePolling(async () => {
    failure.value = await refreshGames().then(
      () => undefined,
      (error) => asFailure(error, "server_down"),
    );
  }, REFRESH_MS);

  const loaded = games.value !== undefined;
  useEffect(() => {
    // Joining asks again, and reports a failure.
    if (loaded) downloadPlayScripts().catch(() => {});
  }, [loaded]);

  // A failed refresh is not worth a dialog while there is still a library to look at.
  const blocking = !loaded || failure.value?.code === "client_outdated" ? failure.value : undefined;
  const { name, color } = settings.value;
  return (
    <div class="page">
      <header class="masthead">
        <a href={href(LIBRARY)}>
          <Logo />
        </a>
        <CodeForm />
        <ProfileButton name={name} color={color} game={game} />
      </header>
      <main class="stack">{loaded ? children : <p role="status">{t("loading")}</p>}</main>
      {blocking && <ErrorDialog failure={blocking} />}
    </div>
  );
}
