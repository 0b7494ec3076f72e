import { useEffect, useLayoutEffect } from "preact/hooks";
import type { ReplaySummary } from "../../../shared/protocol/replays.ts";
import { TICK_RATE } from "../../../shared/time.ts";
import { formatClock, formatNumber } from "../../locales/format.ts";
import { gameText, levelName } from "../../locales/game-texts.ts";
import { locale, t } from "../../locales/translate.ts";
import { findGame } from "../../net/api/api.ts";
import { href, LIBRARY } from "../navigation/route.ts";
import { Banners } from "../room/banners.tsx";
import { Scoreboard } from "../room/scoreboard.tsx";
import type { InRoom } from "../session/in-room.ts";
import { useFirstFocus, useTitle } from "../widgets/hooks.ts";
import { Icon } from "../widgets/icon.tsx";
import { Transport } from "./transport.tsx";

export function ReplayOverlay({ id, replay, ...room }: InRoom & { id: string; replay: ReplaySummary }) {
  const { session, game } = room;
  const playback = session.playback.value;
  const view = session.view.value;
  const title = `${t("replay.title")}: ${gameText(game, game.title)}, ${levelName(game, replay.level)}`;
  const heading = useFirstFocus<HTMLHeadingElement>();
  useTitle(title);
  useEffect(() => session.send("playback", { paused: false }), []);
  useLayoutEffect(() => {
    if (view && playback) view.speed = playback.speed;
  }, [view, playback?.speed]);

  const isListed = findGame(game.id) !== undefined;
  const exit = isListed ? gameText(game, game.title) : t("library.all");
  return (
    <div class="overlay">
      <h1 ref={heading} class="unseen" tabIndex={-1}>
        {title}
      </h1>
      <div class="corner">
        <a
          class="button round"
          href={href(isListed ? { screen: "game", game: game.id } : LIBRARY)}
          aria-label={exit}
          title={exit}
        >
          <Icon name="close" />
        </a>
        <Scoreboard {...room} />
      </div>
      <Banners session={session} />
      <div class="replay-foot">
        {playback?.differs && <MismatchNotice {...replay} />}
        {playback && <Transport {...room} id={id} playback={playback} ticks={replay.ticks} />}
      </div>
    </div>
  );
}

/** The playback no longer matches the recording, so the recorded result is shown. */
function MismatchNotice({ game, result }: ReplaySummary) {
  return (
    <div class="banner" role="alert">
      <p>{t("replay.differs")}</p>
      <ul class="row centered">
        {result.players.map(({ seat, name, status, score, finishedAt }) => (
          <li key={seat}>
            <bdi>{name}</bdi>:{" "}
            {game.mode === "race" && status === "won"
              ? formatClock(finishedAt / TICK_RATE, locale())
              : formatNumber(score, locale())}
          </li>
        ))}
      </ul>
    </div>
  );
}
