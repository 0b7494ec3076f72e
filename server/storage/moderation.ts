// What an operator does to records and replays, from a process of their own, while servers go on writing.
import type { Board } from "../../shared/protocol/replays.ts";
import { BEST_FIRST } from "./records.ts";
import { decodeReplay, encodeReplay } from "./replay-files/file.ts";
import { type Database, toBuffer } from "./tables.ts";

const ERASED_NAME = "Anonymous";
/** Replays read at a time. The database is free for servers while they are unpacked. */
const BATCH = 50;

/** A change that takes its turn with the saves of all servers. */
function write<T>(db: Database, change: (db: Database) => Promise<T>): Promise<T> {
  return db.transaction().execute(async (db) => {
    await db
      .updateTable("romp_writes")
      .set((row) => ({ count: row.ref("count") }))
      .execute();
    return change(db);
  });
}

/** Of every version of every game, or of one game, board by board. */
export async function listRecords(db: Database, game?: string) {
  const all = db
    .selectFrom("romp_records")
    .innerJoin("romp_games", "romp_games.version", "romp_records.version")
    .select(["id as game", "romp_records.version", "level", "board", "value", "names", "player_keys as playerKeys"])
    .select(["replay", "seat", "recorded_at as recordedAt"])
    .orderBy("id")
    .orderBy("romp_records.version")
    .orderBy("level")
    .orderBy("board")
    .orderBy(BEST_FIRST)
    .orderBy("recorded_at");
  const rows = await (game === undefined ? all : all.where("id", "=", game)).execute();
  return rows.map((row) => ({
    ...row,
    names: JSON.parse(row.names) as string[],
    playerKeys: JSON.parse(row.playerKeys) as string[],
  }));
}

/** Takes a round's records off the boards, or those of one seat or board. Returns how many. The replay stays. */
export function deleteRecords(db: Database, which: { replay: string; seat?: number; board?: Board }): Promise<number> {
  return write(db, async (db) => {
    const deleted = await db
      .deleteFrom("romp_records")
      .where((row) => row.and(which))
      .returning("seat")
      .execute();
    return deleted.length;
  });
}

/** Replaces each name that `matches`, and returns how many records and replays had one. Names decide no replay. */
export async function eraseName(db: Database, matches: (name: string) => boolean) {
  const records = await write(db, async (db) => {
    const rows = await db.selectFrom("romp_records").select(["replay", "board", "seat", "names"]).execute();
    const named = rows.filter(({ names }) => JSON.parse(names).some(matches));
    for (const { names, ...record } of named) {
      const erased = JSON.parse(names).map((name: string) => (matches(name) ? ERASED_NAME : name));
      await db
        .updateTable("romp_records")
        .set({ names: JSON.stringify(erased) })
        .where((row) => row.and(record))
        .execute();
    }
    return named.length;
  });

  let replays = 0;
  for await (const { id, file: stored } of allReplays(db)) {
    const replay = decodeReplay(toBuffer(stored));
    const named = [...replay.arrivals, ...replay.result.players].filter(({ name }) => matches(name));
    if (named.length === 0) continue;
    for (const profile of named) profile.name = ERASED_NAME;
    const file = encodeReplay(replay);
    await write(db, (db) =>
      db.updateTable("romp_replays").set({ file, size: file.length }).where("id", "=", id).execute(),
    );
    replays++;
  }
  return { records, replays };
}

async function* allReplays(db: Database) {
  const byId = db.selectFrom("romp_replays").select(["id", "file"]).orderBy("id").limit(BATCH);
  let batch = await byId.execute();
  while (batch.length > 0) {
    yield* batch;
    batch = await byId.where("id", ">", batch[batch.length - 1].id).execute();
  }
}
