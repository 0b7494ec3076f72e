import { useLayoutEffect, useRef } from "preact/hooks";
import { formatClock, formatNumber } from "../../locales/format.ts";
import { gameText, levelName } from "../../locales/game-texts.ts";
import { locale, t } from "../../locales/translate.ts";
import { fadeIn, fadeOutCopy } from "../navigation/transition.ts";
import { RoundRecords } from "../records/round-records.tsx";
import type { InRoom } from "../session/in-room.ts";
import { Avatar } from "../widgets/avatar.tsx";
import { Collected } from "./collected.tsx";
import { ResultsActions } from "./results-actions.tsx";
import { isSharedWin, standings, winners } from "./standings.ts";
import { TeamScores, teamsOf } from "./teams.tsx";

function headline(room: InRoom): string {
  const { session, state, game } = room;
  if (state.mode === "coop") return t(state.outcome === "won" ? "results.cleared" : "results.failed");
  const all = standings(state);
  const won = winners(all);
  const isMine = won.some(({ id }) => id === session.id);
  if (isSharedWin(won)) return t(isMine ? "results.youShare" : "results.shared");
  if (isMine) return t("results.youWin");
  if (won.length === 0) {
    return t(state.mode === "race" && all.every(({ time }) => time < 0) ? "results.failed" : "results.draw");
  }
  const team = teamsOf(room)[won[0].team];
  return t("results.winner", { name: team ? gameText(game, team.name) : won[0].name });
}

/** Not a dialog, so that the chat and the menu stay within reach. */
export function Results(room: InRoom) {
  const { state, game } = room;
  const element = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    const panel = element.current;
    if (!panel) return;
    void fadeIn(panel);
    return () => fadeOutCopy(panel);
  }, []);
  return (
    <section ref={element} class="results dialog panel">
      <header>
        <div role="alert">
          <h2>{headline(room)}</h2>
        </div>
        <bdi>{levelName(game, state.level)}</bdi>
      </header>
      <TeamScores {...room} />
      <Collected {...room} />
      <Table {...room} />
      <RoundRecords state={state} />
      <ResultsActions {...room} />
    </section>
  );
}

function Table(room: InRoom) {
  const { session, state } = room;
  const showsPlaces = state.mode !== "coop" && teamsOf(room).length === 0;
  const number = (value: number) => formatNumber(value, locale());
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a long table must scroll by keyboard
    <div class="results-table" tabIndex={0}>
      <table>
        <thead class="muted">
          <tr>
            <th>{t("room.player")}</th>
            {state.mode === "race" && <th>{t("stat.time")}</th>}
            {state.mode === "versus" && <th>{t("results.wins")}</th>}
            <th>{t("stat.score")}</th>
          </tr>
        </thead>
        <tbody>
          {standings(state).map(({ id, name, color, place, time, wins, score }) => (
            <tr key={id} aria-current={id === session.id}>
              <th scope="row">
                <span class="joined">
                  {showsPlaces && <span class="place">{place > 0 ? number(place) : "–"}</span>}
                  <Avatar color={color} />
                  <bdi>{name}</bdi>
                </span>
              </th>
              {state.mode === "race" && <td>{time >= 0 ? formatClock(time, locale()) : "–"}</td>}
              {state.mode === "versus" && <td>{number(wins)}</td>}
              <td>{number(score)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
