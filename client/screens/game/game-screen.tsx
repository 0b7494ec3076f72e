import { useSignal } from "@preact/signals";
import type { GameSummary } from "../../../shared/protocol/api.ts";
import { gameText } from "../../locales/game-texts.ts";
import { t } from "../../locales/translate.ts";
import { findGame, missingGame } from "../../net/api/api.ts";
import { ErrorDialog } from "../errors/error-dialog.tsx";
import { Page } from "../library/page.tsx";
import { Thumbnail } from "../library/thumbnail.tsx";
import { href, LIBRARY } from "../navigation/route.ts";
import { GameRecords } from "../records/game-records.tsx";
import { Switch } from "../widgets/fields.tsx";
import { useFirstFocus, useTitle } from "../widgets/hooks.ts";
import { Icon } from "../widgets/icon.tsx";
import { Details } from "./details.tsx";
import { LevelSelect } from "./level-select.tsx";
import { RoomList } from "./room-list.tsx";

export function GameScreen({ id }: { id: string }) {
  const game = findGame(id);
  return <Page game={id}>{game ? <GamePage game={game} /> : <ErrorDialog failure={missingGame(id)} />}</Page>;
}

function GamePage({ game }: { game: GameSummary }) {
  const heading = useFirstFocus<HTMLHeadingElement>();
  const title = gameText(game, game.title);
  useTitle(title);
  return (
    <>
      <div class="game-heading">
        <a class="button round" href={href(LIBRARY)} aria-label={t("library.all")} title={t("library.all")}>
          <Icon name="back" />
        </a>
        <h1 ref={heading} tabIndex={-1} dir="auto">
          {title}
        </h1>
      </div>
      <div class="game-page">
        <div class="stack">
          <StartForm game={game} />
          <RoomList game={game} />
        </div>
        <section class="panel about" aria-label={t("game.about")}>
          <Thumbnail game={game} />
          <Details game={game} />
          <GameRecords key={game.version} game={game} />
        </section>
      </div>
    </>
  );
}

function StartForm({ game }: { game: GameSummary }) {
  const chosenLevel = useSignal("");
  const isPrivate = useSignal(false);
  const place = { game: game.id, level: chosenLevel.value };
  return (
    <section class="panel stack" aria-label={t("play")}>
      <a class="button primary large" href={href({ screen: "play", ...place })}>
        <Icon name="play" />
        {t("game.quickPlay")}
      </a>
      {game.levels.length > 1 && <LevelSelect game={game} level={chosenLevel} optional />}
      <hr />
      <Switch
        label={t("rooms.private")}
        help={t("rooms.privateHelp")}
        on={isPrivate.value}
        onChange={(on) => {
          isPrivate.value = on;
        }}
      />
      <a class="button friendly" href={href({ screen: isPrivate.value ? "private" : "public", ...place })}>
        <Icon name="plus" />
        {t("rooms.create")}
      </a>
    </section>
  );
}
