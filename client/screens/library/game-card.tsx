import type { GameSummary } from "../../../shared/protocol/api.ts";
import { gameText } from "../../locales/game-texts.ts";
import { t } from "../../locales/translate.ts";
import { href } from "../navigation/route.ts";
import { Icon } from "../widgets/icon.tsx";
import { tagsOf } from "./filter.ts";
import { Thumbnail } from "./thumbnail.tsx";

const TAGS_SHOWN = 2;

export function GameCard({ game }: { game: GameSummary }) {
  const title = gameText(game, game.title);
  return (
    <li class="card panel">
      <Thumbnail game={game} />
      <h2>
        <a href={href({ screen: "game", game: game.id })}>
          <bdi>{title}</bdi>
        </a>
      </h2>
      <p class="muted" dir="auto">
        {gameText(game, game.meta.description ?? "")}
      </p>
      <footer>
        <Tags tags={tagsOf(game).slice(0, TAGS_SHOWN)} />
        <a
          class="button primary"
          href={href({ screen: "play", game: game.id })}
          aria-label={t("library.play", { game: title })}
        >
          <Icon name="play" />
          {t("play")}
        </a>
      </footer>
    </li>
  );
}

export function Tags({ tags }: { tags: string[] }) {
  return (
    <ul class="row tags">
      {tags.map((tag) => (
        <li key={tag} class="chip" dir="auto">
          {tag}
        </li>
      ))}
    </ul>
  );
}
