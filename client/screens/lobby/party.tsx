import { gameText } from "../../locales/game-texts.ts";
import { t } from "../../locales/translate.ts";
import { Members, Removed, Spectators } from "../room/roster.tsx";
import { standings } from "../room/standings.ts";
import type { InRoom } from "../session/in-room.ts";
import { Icon } from "../widgets/icon.tsx";

/** Who will play the next match, and in which team. */
export function Party(room: InRoom) {
  const { session, state, game } = room;
  const players = standings(state);
  const ownTeam = session.me.value?.team;
  return (
    <section class="panel stack">
      <h2>{t("stat.players")}</h2>
      {state.teams.length === 0 && <Members {...room} players={players} />}
      {state.teams.map((name, team) => (
        <section key={name} class="stack well">
          <div class="field inline">
            <h3 dir="auto">{gameText(game, name)}</h3>
            {ownTeam !== undefined && (
              <button
                type="button"
                class="chip"
                aria-pressed={team === ownTeam}
                aria-label={`${t("rooms.join")}: ${gameText(game, name)}`}
                onClick={() => session.send("team", { team })}
              >
                {team === ownTeam ? <Icon name="check" /> : t("rooms.join")}
              </button>
            )}
          </div>
          <Members {...room} players={players.filter((player) => player.team === team)} />
        </section>
      ))}
      <Spectators {...room} />
      <Removed {...room} />
    </section>
  );
}
