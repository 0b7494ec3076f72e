// The process that talks to the database. SQLite, packing and reading assets all block, and must not hold up a tick.

import { statSync } from "node:fs";
import { messageOf } from "../../shared/room/recording/replay.ts";
import { answerCalls } from "../process/child.ts";
import { selectBans } from "./bans.ts";
import { connect } from "./connect.ts";
import { selectAsset, selectGameFiles } from "./games.ts";
import { claimJournal, expireJournals, failJournal, writeJournals } from "./journals.ts";
import { type DatabaseLocation, IN_MEMORY } from "./location.ts";
import { NewerDatabase } from "./migrations.ts";
import { resetProgress, saveProgress, selectProgress } from "./progress.ts";
import { selectRecords } from "./records.ts";
import { insertReplay, selectDownload, selectReplay } from "./replays.ts";
import type { Database } from "./tables.ts";

let location: DatabaseLocation;
let connection: Promise<Database> | undefined;
/** The SQLite file that is open. */
let openInode: bigint | undefined;

const inode = () =>
  "file" in location && location.file !== IN_MEMORY
    ? statSync(location.file, { bigint: true, throwIfNoEntry: false })?.ino
    : undefined;

/** A database that could not be opened is tried again by the next call. So is a file that was deleted or replaced. */
function database(): Promise<Database> {
  if (openInode !== undefined && openInode !== inode()) {
    connection?.then((db) => db.destroy()).catch(() => {});
    connection = openInode = undefined;
  }
  connection ??= connect(location).then(
    (db) => {
      openInode = inode();
      return db;
    },
    (error: unknown) => {
      connection = undefined;
      throw error;
    },
  );
  return connection;
}

/** In a transaction, because only there does SQLite recover from a lock that it waited for in vain, or PostgreSQL time out. */
const reading =
  <Argument, Result>(query: (db: Database, argument: Argument) => Promise<Result>) =>
  async (argument: Argument) =>
    (await database()).transaction().execute((db) => query(db, argument));

/** For a query that makes its own transaction. */
const writing =
  <Argument, Result>(query: (db: Database, argument: Argument) => Promise<Result>) =>
  async (argument: Argument) =>
    query(await database(), argument);

const calls = {
  /** The first call. It returns what is wrong, if anything. */
  async open(given: DatabaseLocation): Promise<{ message: string; isNewer: boolean } | undefined> {
    location = given;
    try {
      await database();
      return undefined;
    } catch (error) {
      // Node tries each of a name's addresses, and reports their failures together with no message.
      const cause = error instanceof AggregateError ? error.errors[0] : error;
      return { message: messageOf(cause), isNewer: error instanceof NewerDatabase };
    }
  },
  save: writing(insertReplay),
  replay: reading(selectReplay),
  download: reading(selectDownload),
  records: reading(selectRecords),
  bans: async () => (await database()).transaction().execute(selectBans),
  gameFiles: reading(selectGameFiles),
  progress: reading(selectProgress),
  saveProgress: writing(saveProgress),
  resetProgress: writing(resetProgress),
  asset: reading(selectAsset),
  writeJournals: writing(writeJournals),
  claimJournal: writing(claimJournal),
  failJournal: writing(failJournal),
  expireJournals: writing(expireJournals),
};

export type StorageCalls = typeof calls;
answerCalls(calls);

// Ctrl+C and service managers signal the whole group, but the server still has results to save while it drains.
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => {});
