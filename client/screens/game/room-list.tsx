import { useSignal } from "@preact/signals";
import type { GameSummary, RoomSummary } from "../../../shared/protocol/api.ts";
import { formatNumber } from "../../locales/format.ts";
import { levelName } from "../../locales/game-texts.ts";
import { locale, t } from "../../locales/translate.ts";
import { listRooms } from "../../net/api/api.ts";
import { href } from "../navigation/route.ts";
import { usePolling } from "../widgets/hooks.ts";
import { Icon } from "../widgets/icon.tsx";

const REFRESH_MS = 2000;

export function RoomList({ game }: { game: GameSummary }) {
  const rooms = useSignal<RoomSummary[]>([]);
  usePolling(async () => {
    rooms.value = await listRooms(game.id);
  }, REFRESH_MS);
  return (
    <section class="panel stack" aria-label={t("rooms.title")}>
      <h2>{t("rooms.title")}</h2>
      {rooms.value.length === 0 ? (
        <p class="muted">{t("rooms.none")}</p>
      ) : (
        <ul class="listing">
          {rooms.value.map((room) => (
            <OpenRoom key={room.code} game={game} room={room} />
          ))}
        </ul>
      )}
    </section>
  );
}

function OpenRoom({ game, room }: { game: GameSummary; room: RoomSummary }) {
  const { code, host, level, players, maxPlayers } = room;
  return (
    <li>
      <div class="listing-name">
        <bdi>{host || code}</bdi>
        <small class="muted">
          <bdi>{levelName(game, level)}</bdi> · {formatNumber(players, locale())}/{formatNumber(maxPlayers, locale())}
        </small>
      </div>
      <a
        class="button round"
        href={href({ screen: "watch", code })}
        aria-label={t("rooms.watch")}
        title={t("rooms.watch")}
      >
        <Icon name="eye" />
      </a>
      {players < maxPlayers ? (
        <a class="button primary" href={href({ screen: "room", code })}>
          {t("rooms.join")}
        </a>
      ) : (
        <span class="chip">{t("rooms.full")}</span>
      )}
    </li>
  );
}
