import type { RoomState } from "../../../shared/protocol/room-state.ts";
import { formatUnit } from "../../locales/format.ts";
import { locale, type TextKey, t } from "../../locales/translate.ts";
import type { InRoom } from "../session/in-room.ts";
import { Icon } from "../widgets/icon.tsx";
import { JoinButton } from "./join-button.tsx";
import { Awaited, presentPlayers, ReadyButton } from "./ready.tsx";

function nextStep({ lobby, mode, matchOver, outcome, level, nextLevel }: RoomState): TextKey {
  if (matchOver && lobby) return "lobby.back";
  if (matchOver) return mode === "coop" ? "results.playAgain" : "results.rematch";
  if (mode === "versus") return "results.nextRound";
  return outcome === "lost" && nextLevel === level ? "results.retry" : "results.nextLevel";
}

/** The ways on from the results. */
export function ResultsActions(room: InRoom) {
  const { session, state } = room;
  const isHost = session.isHost.value;
  const nextIsSameLevel = state.nextLevel === state.level && !(state.lobby && state.matchOver);
  const hasCompany = !isHost || presentPlayers(state).some(({ id }) => id !== session.id);
  return (
    <footer class="row centered">
      {isHost && (
        <button type="button" class="button primary" onClick={() => session.send("next", undefined)}>
          <Icon name="play" />
          {t(nextStep(state))}
        </button>
      )}
      {isHost && !nextIsSameLevel && (
        <button type="button" class="button" onClick={() => session.send("restart", undefined)}>
          <Icon name="restart" />
          {t("results.retry")}
        </button>
      )}
      {state.lobby && hasCompany && <ReadyButton {...room} />}
      <JoinButton {...room} />
      {state.lobby && hasCompany && <Awaited {...room} />}
      {state.countdown > 0 && (
        <span class="muted">{t("results.continuing", { time: formatUnit(state.countdown, "second", locale()) })}</span>
      )}
    </footer>
  );
}
