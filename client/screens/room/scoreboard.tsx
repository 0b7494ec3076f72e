import { signal } from "@preact/signals";
import { formatClock, formatNumber, formatUnit } from "../../locales/format.ts";
import { locale, t } from "../../locales/translate.ts";
import type { Session } from "../../net/session/session.ts";
import type { InRoom } from "../session/in-room.ts";
import { Avatar } from "../widgets/avatar.tsx";
import { leaders, standings } from "./standings.ts";
import { TeamScores } from "./teams.tsx";

const ROWS = 6;
const ROWS_ON_PHONES = 3;
const SLOW_PING_MS = 150;

/** The seats in a race that shows progress, the leader's first. */
export const raceOrder = signal<readonly number[]>([]);

export function Scoreboard(room: InRoom) {
  const { session, state } = room;
  const rows = matchMedia("(max-width: 640px), (max-height: 480px)").matches ? ROWS_ON_PHONES : ROWS;
  const order = raceOrder.value;
  const rank = (seat: number) => (order.includes(seat) ? order.indexOf(seat) : order.length);
  const ranked = standings(state).sort((a, b) => rank(a.seat) - rank(b.seat));
  return (
    <section class="scoreboard glass" aria-label={t("room.scoreboard")}>
      <TeamScores {...room} />
      <ol>
        {leaders(ranked, rows, session.id).map(({ id, name, color, score, time, connected }) => (
          <li key={id} class={connected ? "" : "away"} aria-current={id === session.id}>
            <Avatar color={color} />
            <bdi>{name}</bdi>
            <b>{state.mode === "race" && time >= 0 ? formatClock(time, locale()) : formatNumber(score, locale())}</b>
          </li>
        ))}
      </ol>
      <Ping session={session} />
    </section>
  );
}

function Ping({ session }: { session: Session }) {
  const ping = session.ping.value;
  if (ping === undefined || !session.connected.value) return null;
  return (
    <p class={ping < SLOW_PING_MS ? "ping" : "ping slow"}>
      {t("room.ping")} {formatUnit(ping, "millisecond", locale())}
    </p>
  );
}
