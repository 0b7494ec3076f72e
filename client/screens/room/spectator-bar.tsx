import { useEffect } from "preact/hooks";
import { t } from "../../locales/translate.ts";
import type { InRoom } from "../session/in-room.ts";
import { IconButton } from "../widgets/icon.tsx";
import { JoinButton } from "./join-button.tsx";

export function SpectatorBar(room: InRoom) {
  const { session, state } = room;
  const players = Object.values(state.players).sort((a, b) => a.seat - b.seat);
  const index = players.findIndex(({ seat }) => seat === session.following.value);
  const step = (by: number) => () => {
    const next = players.at((index + by) % players.length);
    if (next) session.follow(next.seat);
  };
  // At the start, and when the one followed has left.
  const lost = index < 0 && players.length > 0;
  useEffect(() => {
    if (lost) step(1)();
  }, [lost]);

  return (
    <div class="spectator-bar glass">
      <IconButton icon="previous" label={t("watch.previous")} onClick={step(-1)} />
      <p role="status">{index < 0 ? t("watch.nobody") : t("watch.following", { name: players[index].name })}</p>
      <IconButton icon="next" label={t("watch.next")} onClick={step(1)} />
      {!session.spectating.value && <small>{t("watch.late")}</small>}
      <JoinButton {...room} />
    </div>
  );
}
