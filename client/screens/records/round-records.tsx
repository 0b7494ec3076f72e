import { useSignal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import type { RecordEntry } from "../../../shared/protocol/replays.ts";
import type { RoomState } from "../../../shared/protocol/room-state.ts";
import { t } from "../../locales/translate.ts";
import { listRecords } from "../../net/replays.ts";
import { href } from "../route.ts";
import { Icon } from "../widgets/icon.tsx";
import { Boards } from "./boards.tsx";

const PLACES = 3;

/** On the results: whether the round is saved, its replay, and the level's records with it counted. */
export function RoundRecords({ state }: { state: RoomState }) {
  const { version, level, replay, saved, record } = state;
  const records = useSignal<RecordEntry[]>([]);
  useEffect(() => {
    if (!saved) return;
    const show = (all: RecordEntry[]) => {
      records.value = all.filter((entry) => entry.level === level);
    };
    // The results stand without them.
    listRecords(version).then(show, () => {});
  }, [saved]);

  return (
    <div class="round-records">
      <div class="row centered" role="status">
        {record && <strong class="new-record">{t("records.new")}</strong>}
        {saved && (
          <span class="joined muted">
            {saved === "yes" && <Icon name="check" />}
            {t(saved === "yes" ? "records.saved" : "records.notSaved")}
          </span>
        )}
        {replay && (
          <a class="joined" href={href({ screen: "replay", id: replay })} target="_blank" rel="noopener">
            <Icon name="eye" />
            {t("replay.watch")}
          </a>
        )}
      </div>
      <Boards records={records.value} places={PLACES} current={replay} target="_blank" />
    </div>
  );
}
