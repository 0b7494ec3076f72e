import { useRef } from "preact/hooks";
import { formatNumber } from "../../locales/format.ts";
import { gameText } from "../../locales/game-texts.ts";
import { locale, t } from "../../locales/translate.ts";
import { settings } from "../../settings/settings.ts";
import { navigate } from "../navigation/navigation.ts";
import { Banners, Problems } from "../room/banners.tsx";
import { Chat } from "../room/chat.tsx";
import { Invitation } from "../room/invite.tsx";
import { JoinButton } from "../room/join-button.tsx";
import { presentPlayers, ReadyButton } from "../room/ready.tsx";
import type { InRoom } from "../session/in-room.ts";
import { ProfileButton } from "../settings/profile-button.tsx";
import { useFirstFocus, useTitle } from "../widgets/hooks.ts";
import { Icon, IconButton } from "../widgets/icon.tsx";
import { MatchSettings } from "./match-settings.tsx";
import { Party } from "./party.tsx";
import { UnseenChat } from "./unseen-chat.tsx";

/** Where a room gathers before each match. */
export function LobbyScreen(room: InRoom) {
  const { session, state, game } = room;
  const heading = useFirstFocus<HTMLHeadingElement>();
  useTitle(`${t("lobby.title")} · ${gameText(game, game.title)}`);
  const chat = useRef<HTMLElement>(null);
  const leave = () => navigate({ screen: "game", game: game.id }, { replace: true });
  const { name, color } = session.me.value ?? settings.value;
  return (
    <main class="page lobby stack">
      <div class="game-heading">
        <IconButton icon="back" label={t("menu.leave")} onClick={leave} />
        <h1 ref={heading} tabIndex={-1}>
          {t("lobby.title")}
        </h1>
        <ProfileButton name={name} color={color} game={game.id} />
      </div>
      <div class="lobby-panels">
        <Party {...room} />
        <MatchSettings {...room} />
        <section class="panel stack">
          <h2>{t("invite.title")}</h2>
          <Invitation state={state} />
        </section>
        <section ref={chat} class="panel stack">
          <h2>{t("chat.title")}</h2>
          <Chat session={session} open />
        </section>
      </div>
      <div class="lobby-foot">
        <UnseenChat session={session} panel={chat} />
        <StartBar {...room} />
      </div>
      <Banners session={session} />
      <Problems problems={session.problems.value} />
    </main>
  );
}

/** What the start of the match is waiting for. */
function statusOf({ session, state }: InRoom): string {
  const players = presentPlayers(state);
  if (players.length === 0) return t("error.noPlayers.help");
  if (!session.isHost.value)
    return t("lobby.waiting", { name: state.players[state.host]?.name ?? state.spectators[state.host] ?? "" });
  const guests = players.filter(({ id }) => id !== state.host);
  if (guests.length === 0) return t("lobby.alone");
  const count = ({ length }: unknown[]) => formatNumber(length, locale());
  return t("lobby.readyCount", { number: count(guests.filter(({ ready }) => ready)), total: count(guests) });
}

function StartBar(room: InRoom) {
  const { session, state } = room;
  return (
    <div class="start-bar panel">
      <p role="status">{statusOf(room)}</p>
      <JoinButton {...room} />
      {session.isHost.value ? (
        <button
          type="button"
          class="button primary large"
          disabled={presentPlayers(state).length === 0}
          onClick={() => session.send("start", undefined)}
        >
          <Icon name="play" />
          {t("lobby.start")}
        </button>
      ) : (
        <ReadyButton {...room} />
      )}
    </div>
  );
}
