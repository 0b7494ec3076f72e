import type { PlayerState } from "../../../shared/protocol/room-state.ts";
import { formatNumber } from "../../locales/format.ts";
import { locale, t } from "../../locales/translate.ts";
import type { InRoom } from "../session/in-room.ts";
import { Avatar } from "../widgets/avatar.tsx";
import { Icon, IconButton } from "../widgets/icon.tsx";
import { singleClick } from "../widgets/single-click.ts";
import { type Standing, standings } from "./standings.ts";

/** Everyone in the room, with what may be done about each. */
export function Roster(room: InRoom) {
  // People first, so that many computer rivals do not push them out of sight.
  const players = standings(room.state).sort((a, b) => Number(a.computer) - Number(b.computer));
  return (
    <section class="stack">
      <h3>{t("stat.players")}</h3>
      <Members {...room} players={players} />
      <Spectators {...room} />
      <Removed {...room} />
    </section>
  );
}

export function Members({ players, ...room }: InRoom & { players: Standing[] }) {
  return (
    <ul class="listing">
      {players.map((player) => (
        <Member key={player.id} {...room} id={player.id} name={player.name} player={player} />
      ))}
    </ul>
  );
}

export function Spectators(room: InRoom) {
  const spectators = Object.entries(room.state.spectators);
  if (spectators.length === 0) return null;
  return (
    <>
      <h3>{t("room.spectators")}</h3>
      <ul class="listing">
        {spectators.map(([id, name]) => (
          <Member key={id} {...room} id={id} name={name} />
        ))}
      </ul>
    </>
  );
}

/** Those whom the host may let back in. */
export function Removed({ session, state }: InRoom) {
  const removed = Object.entries(state.removed);
  if (removed.length === 0 || !session.isHost.value) return null;
  return (
    <>
      <h3>{t("room.removed")}</h3>
      <ul class="listing">
        {removed.map(([id, name]) => (
          <li key={id}>
            <div class="listing-name muted">
              <bdi>{name}</bdi>
            </div>
            <button
              type="button"
              class="chip"
              aria-label={`${t("room.readmit")}: ${name}`}
              onClick={singleClick(() => session.send("readmit", { id }))}
            >
              {t("room.readmit")}
            </button>
          </li>
        ))}
      </ul>
    </>
  );
}

function Member({ session, state, id, name, player }: InRoom & { id: string; name: string; player?: PlayerState }) {
  const isOther = id !== session.id && !player?.computer;
  const muted = session.chat.muted.value.includes(id);
  const notes = [
    id === session.id && t("room.you"),
    id === state.host && t("room.host"),
    player?.computer && t("room.computer"),
    player && !player.connected && t("room.away"),
    player && state.phase !== "lobby" && `${t("stat.score")} ${formatNumber(player.score, locale())}`,
  ];
  return (
    <li>
      {player ? <Avatar color={player.color} /> : <Icon name="eye" />}
      <div class="listing-name">
        <bdi>{name}</bdi>
        <small class="muted">
          {player?.ready && (
            <span class="chip live">
              <Icon name="check" />
              {t("lobby.ready")}
            </span>
          )}{" "}
          {notes.filter(Boolean).join(" · ")}
        </small>
      </div>
      {id === state.host && <Icon name="crown" />}
      {isOther && (
        <IconButton
          icon={muted ? "mute" : "sound"}
          label={t(muted ? "room.unmute" : "room.mute", { name })}
          onClick={() => session.chat.toggleMute(id)}
        />
      )}
      {isOther && session.isHost.value && (
        <IconButton
          icon="leave"
          label={t(id === state.absentHost ? "room.freeSeat" : "room.remove", { name })}
          onClick={singleClick(() => session.send("remove", { id }))}
        />
      )}
    </li>
  );
}
