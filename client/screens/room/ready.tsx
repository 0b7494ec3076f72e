import type { RoomState } from "../../../shared/protocol/room-state.ts";
import { formatList } from "../../locales/format.ts";
import { locale, t } from "../../locales/translate.ts";
import type { InRoom } from "../session/in-room.ts";
import { Icon } from "../widgets/icon.tsx";
import { type Standing, standings } from "./standings.ts";

export function ReadyButton({ session }: InRoom) {
  const me = session.me.value;
  if (!me) return null;
  return (
    <button
      type="button"
      class={`button large ${me.ready ? "friendly" : "primary"}`}
      aria-pressed={me.ready}
      onClick={() => session.send("ready", { ready: !me.ready })}
    >
      {me.ready && <Icon name="check" />}
      {t("lobby.imReady")}
    </button>
  );
}

/** The connected people who have a seat. */
export function presentPlayers(state: RoomState): Standing[] {
  return standings(state).filter(({ computer, connected }) => connected && !computer);
}

/** In the results: who has yet to say that they are ready. */
export function Awaited({ state }: InRoom) {
  const names = presentPlayers(state).flatMap(({ ready, name }) => (ready ? [] : name));
  return (
    <p class="awaited muted" role="status">
      {names.length > 0 && t("results.waiting", { names: formatList(names, locale()) })}
    </p>
  );
}
