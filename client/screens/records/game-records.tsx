import { useSignal } from "@preact/signals";
import type { GameSummary } from "../../../shared/protocol/api.ts";
import type { RecordEntry } from "../../../shared/protocol/replays.ts";
import { levelName } from "../../locales/game-texts.ts";
import { t } from "../../locales/translate.ts";
import { listRecords } from "../../net/api/replays.ts";
import { Select } from "../widgets/fields.tsx";
import { usePolling } from "../widgets/hooks.ts";
import { Boards } from "./boards.tsx";

const REFRESH_MS = 15_000;
const PLACES = 10;

/** The records of one version of a game, a level at a time. */
export function GameRecords({ game }: { game: GameSummary }) {
  const records = useSignal<RecordEntry[]>();
  const chosen = useSignal<string>();
  usePolling(async () => {
    records.value = await listRecords(game.version);
  }, REFRESH_MS);
  if (!records.value) return null;

  const all = records.value;
  const levels = game.levels.map(({ id }) => id).filter((id) => all.some((entry) => entry.level === id));
  const level = chosen.value ?? levels[0];
  return (
    <section class="records stack" aria-label={t("records.title")}>
      <h2>{t("records.title")}</h2>
      {levels.length === 0 && <span class="muted">{t("records.none")}</span>}
      {levels.length > 0 && game.levels.length > 1 && (
        <Select
          label={t("records.level")}
          value={level}
          options={levels.map((id) => [id, levelName(game, id)])}
          onChange={(id) => {
            chosen.value = id;
          }}
        />
      )}
      {levels.length > 0 && <Boards records={all.filter((entry) => entry.level === level)} places={PLACES} />}
    </section>
  );
}
