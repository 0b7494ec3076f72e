import type { Signal } from "@preact/signals";
import type { GameSummary } from "../../../shared/protocol/api.ts";
import { gameText } from "../../locales/game-texts.ts";
import { t } from "../../locales/translate.ts";
import { Select } from "../widgets/fields.tsx";

interface LevelSelectProps {
  game: GameSummary;
  level: Signal<string>;
  /** Offers "any level", as the empty id. */
  optional?: boolean;
}

export function LevelSelect({ game, level, optional }: LevelSelectProps) {
  const levels = game.levels.map(({ id, name }): [string, string] => [id, gameText(game, name)]);
  return (
    <Select
      label={t("level")}
      value={level.value}
      options={optional ? [["", t("game.anyLevel")], ...levels] : levels}
      onChange={(id) => {
        level.value = id;
      }}
    />
  );
}
