import { sql } from "kysely";
import type { Replay } from "../../shared/room/recording/replay.ts";
import { hasGame, insertGame, type PlayedGame, selectGameFiles } from "./games.ts";
import { isClaimedFrom } from "./journals.ts";
import type { LeaderboardEntry } from "./leaderboard/entries.ts";
import { refuseNewer } from "./migrations.ts";
import { enterRecords, holdsFirstPlace } from "./records.ts";
import { decodeReplay, encodeReplay } from "./replay-files/file.ts";
import { standaloneFile } from "./replay-files/standalone.ts";
import { type Database, takeWritersTurn, toBuffer } from "./tables.ts";

export interface ReplayToSave {
  id: string;
  replay: Replay;
  entries: LeaderboardEntry[];
  /** The room's journal, and the process that takes itself for its owner. */
  journal?: { id: string; owner: string };
}

/** How much is kept of the replays that hold no record. */
export interface Retention {
  keptReplays: number;
  keptMegabytes: number;
}

/** Pruning reads a row of every replay, so it is done once for each such share of those kept. */
const PRUNING_SHARE = 0.002;

/**
 * Saves a replay with its records, or nothing at all. Returns whether it set a record, or `undefined` if its version of
 * the game is not kept yet and has not been given.
 */
export function insertReplay(
  db: Database,
  { id, replay, entries, journal, played, retention }: ReplayToSave & { played?: PlayedGame; retention: Retention },
): Promise<boolean | undefined> {
  const { version } = replay.game;
  const file = encodeReplay(replay);
  return db.transaction().execute(async (db) => {
    await takeWritersTurn(db);
    await refuseNewer(db);
    if (journal && (await isClaimedFrom(db, journal))) throw new Error("another process has taken over the room");
    // A round that a crash has set back may end a second time.
    if (await db.selectFrom("romp_replays").select("id").where("id", "=", id).executeTakeFirst())
      return holdsFirstPlace(db, id, replay);
    if (!(await hasGame(db, version))) {
      if (!played) return undefined;
      await insertGame(db, played);
    }
    const { count: serial } = await db.selectFrom("romp_writes").select("count").executeTakeFirstOrThrow();
    await db.insertInto("romp_replays").values({ id, serial, version, size: file.length, file }).execute();
    const isRecord = await enterRecords(db, id, replay, entries);
    if (serial % Math.ceil(retention.keptReplays * PRUNING_SHARE) === 0) await prune(db, retention);
    return isRecord;
  });
}

/** Drops the oldest replays that hold no record, then the games and assets that nothing needs. */
async function prune(db: Database, { keptReplays, keptMegabytes }: Retention): Promise<void> {
  const newestFirst = db
    .selectFrom("romp_replays")
    .where("id", "not in", db.selectFrom("romp_records").select("replay"))
    .select([
      "id",
      sql<number>`row_number() over (order by serial desc)`.as("place"),
      sql<number>`sum(size) over (order by serial desc) - size`.as("newer_bytes"),
    ]);
  const surplus = db
    .selectFrom(newestFirst.as("kept"))
    .select("id")
    .where((row) => row.or([row("place", ">", keptReplays), row("newer_bytes", ">=", keptMegabytes * 2 ** 20)]));
  await db.deleteFrom("romp_replays").where("id", "in", surplus).execute();

  const played = db
    .selectFrom("romp_replays")
    .select("version")
    .union(db.selectFrom("romp_journals").select("version"));
  await db.deleteFrom("romp_games").where("version", "not in", played).execute();
  await db.deleteFrom("romp_game_assets").where("version", "not in", played).execute();
  await db
    .deleteFrom("romp_assets")
    .where("hash", "not in", db.selectFrom("romp_game_assets").select("hash"))
    .execute();
}

export async function selectReplay(db: Database, id: string): Promise<Replay | undefined> {
  const row = await db.selectFrom("romp_replays").select("file").where("id", "=", id).executeTakeFirst();
  return row && decodeReplay(toBuffer(row.file));
}

export async function selectDownload(db: Database, id: string): Promise<{ name: string; bytes: Buffer } | undefined> {
  const replay = await selectReplay(db, id);
  const files = replay && (await selectGameFiles(db, replay.game.version));
  return files && { name: `${replay.game.id}-${replay.level}-${id}.replay`, bytes: standaloneFile(replay, files) };
}
