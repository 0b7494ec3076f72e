import { type TextKey, t } from "../../locales/translate.ts";
import type { Failure } from "../../net/api/failure.ts";
import { navigate, showAddress } from "../navigation/navigation.ts";
import { LIBRARY, parseRoute, type Route } from "../navigation/route.ts";
import { openSettings } from "../settings/settings-dialog.tsx";
import { Dialog } from "../widgets/dialog.tsx";
import { Diagnostics } from "./diagnostics.tsx";
import { explain, type Recovery } from "./explain.ts";

interface ErrorDialogProps {
  failure: Failure;
  /** The id of the game in play, where it is known. */
  game?: string;
  /** A new room in place of the one that the player was in. */
  sameKindOfRoom?: Route;
}

interface Choice {
  label: TextKey;
  take(): void;
}

/** The recovery actions that make sense from here. */
function choices({ failure, game, sameKindOfRoom }: ErrorDialogProps): Partial<Record<Recovery, Choice>> {
  const here = parseRoute(location.hash);
  const goTo = (route: Route) => () => navigate(route, { replace: true });
  // Rooms do not outlive a restart, so trying again means a new one.
  const roomIsLost = failure.code === "server_restarting" && sameKindOfRoom !== undefined;
  return {
    retry: { label: "error.retry", take: roomIsLost ? goTo(sameKindOfRoom) : showAddress },
    reload: { label: "error.reload", take: () => location.reload() },
    settings: { label: "settings.title", take: () => openSettings() },
    watch: here.screen === "room" ? { label: "rooms.watch", take: goTo({ ...here, screen: "watch" }) } : undefined,
    otherRoom: game === undefined ? undefined : { label: "error.otherRoom", take: goTo({ screen: "game", game }) },
    library: here.screen === "library" ? undefined : { label: "library.all", take: goTo(LIBRARY) },
  };
}

/** Every error dialog is made here, from its code. */
export function ErrorDialog(props: ErrorDialogProps) {
  const { code, details } = props.failure;
  const { title, help, recoveries } = explain(code);
  const possible = choices(props);
  const offered = recoveries.flatMap((recovery) => possible[recovery] ?? []);
  return (
    <Dialog title={t(title)} role="alertdialog" class="error" noCloseButton onDismiss={() => offered.at(-1)?.take()}>
      <svg class="avatar" viewBox="0 0 32 32" aria-hidden="true" stroke-width="2" stroke-linecap="round">
        <circle cx="16" cy="16" r="14" fill="var(--coral)" />
        <path d="M12 12v3m8-3v3m-8 7q4-4 8 0" fill="none" />
      </svg>
      <p>{t(help)}</p>
      {details.length > 0 && <Diagnostics lines={details} />}
      <div class="row centered">
        {offered.map(({ label, take }, index) => (
          <button key={label} type="button" class={index === 0 ? "button primary" : "button"} onClick={take}>
            {t(label)}
          </button>
        ))}
      </div>
      <code class="muted">{code}</code>
    </Dialog>
  );
}
