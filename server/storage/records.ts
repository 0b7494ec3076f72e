import { sql } from "kysely";
import { BOARDS, type RecordEntry } from "../../shared/protocol/replays.ts";
import type { Replay } from "../../shared/room/recording/replay.ts";
import type { LeaderboardEntry } from "./leaderboard/entries.ts";
import type { Database } from "./tables.ts";

const PLACES_ON_A_BOARD = 10;

export const BEST_FIRST = sql`case when board = 'time' then value else -value end`;

/** Best first. An equal result does not beat an earlier one. */
const ranked = (db: Database, version: string) =>
  db
    .selectFrom("romp_records")
    .where("version", "=", version)
    .orderBy(BEST_FIRST)
    .orderBy("recorded_at")
    .orderBy("seat");

export async function selectRecords(db: Database, version: string): Promise<RecordEntry[]> {
  const rows = await ranked(db, version).selectAll().execute();
  return rows.map(({ version: _, player_keys: _keys, names, recorded_at, ...row }) => {
    return { ...row, names: JSON.parse(names), recordedAt: recorded_at };
  });
}

export async function holdsFirstPlace(db: Database, id: string, { game, level }: Replay): Promise<boolean> {
  const rows = await ranked(db, game.version).select(["board", "replay"]).where("level", "=", level).execute();
  return BOARDS.some((board) => rows.find((row) => row.board === board)?.replay === id);
}

/** Enters a round's results and drops those that they push off a board. Returns whether one came first. */
export async function enterRecords(
  db: Database,
  id: string,
  replay: Replay,
  all: LeaderboardEntry[],
): Promise<boolean> {
  const { game, level, recordedAt } = replay;
  const round = { version: game.version, level, replay: id, recorded_at: recordedAt };
  let isRecord = false;
  for (const board of BOARDS) {
    const entries = all.filter((entry) => entry.board === board);
    if (entries.length === 0) continue;
    const rows = entries.map(({ names, playerKeys, ...entry }) => ({
      ...round,
      ...entry,
      names: JSON.stringify(names),
      player_keys: JSON.stringify(playerKeys),
    }));
    await db.insertInto("romp_records").values(rows).execute();
    const standings = await ranked(db, game.version)
      .select(["replay", "seat", "player_keys"])
      .where((row) => row.and({ level, board }))
      .execute();
    isRecord ||= standings[0].replay === id;
    for (const { replay, seat } of surplus(standings)) {
      await db
        .deleteFrom("romp_records")
        .where((row) => row.and({ version: game.version, level, board, replay, seat }))
        .execute();
    }
  }
  return isRecord;
}

/** Those beyond the last place, and those whose players all hold a better one. An entry with no key holds its own. */
function surplus<Row extends { player_keys: string }>(standings: Row[]): Row[] {
  const placed = new Set<string>();
  let places = 0;
  return standings.filter(({ player_keys }) => {
    const keys: string[] = JSON.parse(player_keys);
    if (keys.length > 0 && keys.every((key) => placed.has(key))) return true;
    for (const key of keys) placed.add(key);
    return ++places > PLACES_ON_A_BOARD;
  });
}
