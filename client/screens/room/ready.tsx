import { formatNumber } from "../../locales/format.ts";
import { locale, t } from "../../locales/translate.ts";
import type { InRoom } from "../session/in-room.ts";
import { Icon } from "../widgets/icon.tsx";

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

/** How many of the host's guests are ready, or `alone` if there are none. */
export function ReadyCount({ state, alone = "" }: InRoom & { alone?: string }) {
  const guests = Object.entries(state.players).filter(
    ([id, one]) => id !== state.host && !one.computer && one.connected,
  );
  const [number, total] = [guests.filter(([, { ready }]) => ready), guests].map(({ length }) =>
    formatNumber(length, locale()),
  );
  return <>{guests.length === 0 ? alone : t("lobby.readyCount", { number, total })}</>;
}
