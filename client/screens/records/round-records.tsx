import { useSignal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import { BOARDS, type RecordEntry } from "../../../shared/protocol/replays.ts";
import type { RoomState } from "../../../shared/protocol/room-state.ts";
import { t } from "../../locales/translate.ts";
import { listRecords } from "../../net/api/replays.ts";
import { href } from "../navigation/route.ts";
import { Icon } from "../widgets/icon.tsx";
import { Boards } from "./boards.tsx";

const PLACES = 3;

const MOST_HOLDERS = 3;

/** Who is first on a board with this round. */
function holdersOf(records: RecordEntry[], replay: string): string[] {
  const best = BOARDS.flatMap((board) => records.find((entry) => entry.board === board) ?? []);
  return [...new Set(best.flatMap((entry) => (entry.replay === replay ? entry.names : [])))].slice(0, MOST_HOLDERS);
}

/** On the results: whether the round is saved, its replay, and the level's records with it counted. */
export function RoundRecords({ state }: { state: RoomState }) {
  const { version, level, replay, saved, record } = state;
  const records = useSignal<RecordEntry[]>([]);
  useEffect(() => {
    if (!saved) return;
    const show = (all: RecordEntry[]) => {
      records.value = all.filter((entry) => entry.level === level);
    };
    // The results are shown without them.
    listRecords(version).then(show, () => {});
  }, [saved]);

  // A server that keeps replays only in memory has not failed at anything.
  const saveStatusText = saved === "yes" || (saved === "no" && !replay);

  return (
    <div class="round-records">
      <div class="row centered" role="status">
        {record && (
          <strong class="new-record">
            {t("records.new")} <bdi>{holdersOf(records.value, replay).join(", ")}</bdi>
          </strong>
        )}
        {saveStatusText && (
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
