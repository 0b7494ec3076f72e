import { useSignal } from "@preact/signals";
import { gameText } from "../../locales/game-texts.ts";
import { locale, t } from "../../locales/translate.ts";
import { lineWithTotal } from "../../play/feedback/totals.ts";
import type { StatLine } from "../../play/hud/stats.ts";
import type { InRoom } from "../session/in-room.ts";
import { usePolling } from "../widgets/hooks.ts";

/** The level's last snapshot may come after the room's state says that it is over. */
const REFRESH_MS = 500;

/** The stats that have a total, as the level ended: "Acorns 2 of 3". */
export function Collected({ session, game }: InRoom) {
  const lines = useSignal<StatLine[]>([]);
  usePolling(async () => {
    const view = session.view.peek();
    const words = { text: t, gameText: (text: string) => gameText(game, text), language: locale };
    lines.value = view?.readings.flatMap((one) => (one.stat.total ? lineWithTotal(one, view.data, words) : [])) ?? [];
  }, REFRESH_MS);
  if (lines.value.length === 0) return null;
  return (
    <ul class="collected row centered">
      {lines.value.map(({ label, text }, index) => (
        <li key={index}>
          <bdi>{label}</bdi> <b>{text}</b>
        </li>
      ))}
    </ul>
  );
}
