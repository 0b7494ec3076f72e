import { useSignal } from "@preact/signals";
import { assetUrl, type GameSummary } from "../../../shared/protocol/api.ts";
import { PLAYER_COLORS } from "../../../shared/protocol/joining.ts";
import { formatNumber } from "../../locales/format.ts";
import { locale, t } from "../../locales/translate.ts";
import { Avatar } from "../widgets/avatar.tsx";
import { Icon } from "../widgets/icon.tsx";

/** A game's picture, or else a patch of a colour that is always that game's, and how many are playing it. */
export function Thumbnail({ game }: { game: GameSummary }) {
  const failed = useSignal<string>();
  const url = game.meta.thumbnail && assetUrl(game, game.meta.thumbnail);
  const seed = [...game.id].reduce((sum, letter) => sum + letter.charCodeAt(0), 0);
  const markFailed = () => {
    failed.value = url;
  };
  return (
    <div class="thumbnail" style={{ backgroundColor: PLAYER_COLORS[seed % PLAYER_COLORS.length] }}>
      {url && failed.value !== url ? (
        <img src={url} alt="" loading="lazy" onError={markFailed} />
      ) : (
        <Avatar color="#fff" />
      )}
      {game.players > 0 && (
        <span class="chip live">
          <Icon name="people" />
          {t("library.online", { number: formatNumber(game.players, locale()) })}
        </span>
      )}
    </div>
  );
}
