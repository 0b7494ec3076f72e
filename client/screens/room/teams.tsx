import { formatNumber } from "../../locales/format.ts";
import { gameText } from "../../locales/game-texts.ts";
import { locale } from "../../locales/translate.ts";
import type { InRoom } from "../session/in-room.ts";
import { Avatar } from "../widgets/avatar.tsx";
import { teamScores } from "./standings.ts";

/** Teams compete only in `versus`. */
export const teamsOf = ({ session, state }: InRoom) =>
  (state.mode === "versus" && session.view.value?.data.config.teams) || [];

/** Each team's total, which is what the score and time limits judge by. */
export function TeamScores(room: InRoom) {
  const teams = teamsOf(room);
  if (teams.length === 0) return null;
  return (
    <ol class="teams">
      {teamScores(room.state).map(({ team, color, score }) => (
        <li key={team}>
          <Avatar color={color} />
          <bdi>{gameText(room.game, teams[team]?.name ?? "")}</bdi>
          <b>{formatNumber(score, locale())}</b>
        </li>
      ))}
    </ol>
  );
}
