import { t } from "../../locales/translate.ts";
import type { InRoom } from "../session/in-room.ts";
import { singleClick } from "../widgets/single-click.ts";

/** Shown to a spectator while a seat is free. */
export function JoinButton({ session, state }: InRoom) {
  const people = Object.values(state.players).filter(({ computer }) => !computer);
  if (!session.spectating.value || people.length >= state.maxPlayers) return null;
  return (
    <button type="button" class="button primary" onClick={singleClick(() => session.takeSeat())}>
      {t("rooms.join")}
    </button>
  );
}
