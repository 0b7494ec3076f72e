import { gameText } from "../../locales/game-texts.ts";
import { t } from "../../locales/translate.ts";
import { settings } from "../../settings/settings.ts";
import { navigate } from "../navigation/navigation.ts";
import { Banners, Problems } from "../room/banners.tsx";
import { Chat } from "../room/chat.tsx";
import { Invitation } from "../room/invite.tsx";
import { ReadyButton, ReadyCount } from "../room/ready.tsx";
import type { InRoom } from "../session/in-room.ts";
import { useProfileSharing } from "../session/use-profile-sharing.ts";
import { openSettings } from "../settings/settings-dialog.tsx";
import { Avatar } from "../widgets/avatar.tsx";
import { useFirstFocus, useTitle } from "../widgets/hooks.ts";
import { Icon, IconButton } from "../widgets/icon.tsx";
import { MatchSettings } from "./match-settings.tsx";
import { Party } from "./party.tsx";

/** Where a room gathers before each match. */
export function LobbyScreen(room: InRoom) {
  const { session, state, game } = room;
  const heading = useFirstFocus<HTMLHeadingElement>();
  useTitle(`${t("lobby.title")} · ${gameText(game, game.title)}`);
  useProfileSharing(session);
  const leave = () => navigate({ screen: "game", game: game.id }, { replace: true });
  const { name, color } = session.me.value ?? settings.value;
  return (
    <main class="page lobby stack">
      <div class="game-heading">
        <IconButton icon="back" label={t("menu.leave")} onClick={leave} />
        <h1 ref={heading} tabIndex={-1}>
          {t("lobby.title")}
        </h1>
        <button type="button" class="button profile" onClick={() => openSettings(game.id)}>
          <Avatar color={color} />
          <bdi>{name}</bdi>
          <Icon name="settings" />
          <span class="unseen">{t("settings.title")}</span>
        </button>
      </div>
      <div class="lobby-panels">
        <div class="stack">
          <Party {...room} />
          <section class="panel stack">
            <h2>{t("chat.title")}</h2>
            <Chat session={session} open />
          </section>
        </div>
        <MatchSettings {...room} />
        <section class="panel stack">
          <h2>{t("invite.title")}</h2>
          <Invitation state={state} />
        </section>
      </div>
      <StartBar {...room} />
      <Banners session={session} />
      <Problems problems={session.problems.value} />
    </main>
  );
}

function StartBar(room: InRoom) {
  const { session, state } = room;
  const host = state.players[state.host]?.name ?? state.spectators[state.host] ?? "";
  return (
    <div class="start-bar panel">
      <p role="status">
        {session.isHost.value ? <ReadyCount {...room} alone={t("lobby.alone")} /> : t("lobby.waiting", { name: host })}
      </p>
      {session.isHost.value ? (
        <button type="button" class="button primary large" onClick={() => session.send("start", undefined)}>
          <Icon name="play" />
          {t("lobby.start")}
        </button>
      ) : (
        <ReadyButton {...room} />
      )}
    </div>
  );
}
