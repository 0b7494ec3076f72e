import { BOARDS, type RecordEntry } from "../../../shared/protocol/replays.ts";
import { formatClock, formatList, formatNumber } from "../../locales/format.ts";
import { locale, t } from "../../locales/translate.ts";
import { href } from "../navigation/route.ts";
import { Avatar } from "../widgets/avatar.tsx";
import { Icon } from "../widgets/icon.tsx";

const TITLES = { time: "records.bestTimes", score: "records.bestScores" } as const;

interface BoardsProps {
  /** One level's, best first. */
  records: RecordEntry[];
  places: number;
  /** The replay whose entries stand out. */
  current?: string;
  /** From a room, a replay opens in another tab, so that the seat is kept. */
  target?: "_blank";
}

/** A level's best times and scores, each a link to its replay. */
export function Boards({ records, places, current, target }: BoardsProps) {
  const boards = BOARDS.map((board) => ({ board, entries: records.filter((entry) => entry.board === board) }));
  return (
    <div class="boards">
      {boards.map(
        ({ board, entries }) =>
          entries.length > 0 && (
            <div key={board}>
              <h3 class="muted">{t(TITLES[board])}</h3>
              <ol>
                {entries.slice(0, places).map((entry, index) => (
                  <li key={`${entry.replay} ${entry.seat}`} aria-current={entry.replay === current}>
                    <JoinTarget entry={entry} place={index + 1} target={target} />
                  </li>
                ))}
              </ol>
            </div>
          ),
      )}
    </div>
  );
}

function JoinTarget({ entry, place, target }: { entry: RecordEntry; place: number } & Pick<BoardsProps, "target">) {
  const { board, value, names, color, seat, replay } = entry;
  return (
    <a href={href({ screen: "replay", id: replay, seat })} target={target} title={t("replay.watch")}>
      <span class="muted">{formatNumber(place, locale())}</span>
      <Avatar color={color} />
      <bdi>{formatList(names, locale())}</bdi>
      <b>{board === "time" ? formatClock(value, locale()) : formatNumber(value, locale())}</b>
      <Icon name="play" />
    </a>
  );
}
