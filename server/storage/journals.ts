// The journals of running rooms. A row has one owner, and only the owner's writes count.
import { deserialize, serialize } from "node:v8";
import { hasGame, insertGame, type PlayedGame } from "./games.ts";
import { type Database, takeWritersTurn, toBuffer } from "./tables.ts";

/** An owner that has written nothing for so long may lose its rooms. */
export const LEASE_MS = 3000;
/** How long a closed journal's row still tells an earlier owner, should that wake, that the room is not its own. */
const TOMBSTONE_MS = 24 * 3_600_000;
const MOST_CRASHES = 2;
/** The owner of a journal that has been handed over. */
const NO_ONE = "";

/** What has changed in one room. With only its id, it renews the lease. */
export interface JournalWrite {
  id: string;
  room?: { code: string; version: string; state: string; tokens: string; crashes: number };
  /** Position 0 comes with `room`, and takes the place of all earlier entries and the checkpoint. */
  entry?: { position: number; data: string };
  checkpoint?: unknown;
}

export interface JournalBatch {
  owner: string;
  writes: JournalWrite[];
  closed: string[];
  games: PlayedGame[];
  /** Gives up the journals of `writes`, for any process to claim at once. */
  release: boolean;
}

export interface BatchResult {
  /** Journals that are another's now. */
  lost: string[];
  /** Journals that the database no longer has, and that must be written from the start. */
  missing: string[];
  /** Versions to send with the next batch. */
  missingGames: string[];
}

/** Also to a database that a newer version has migrated: that is just when this one must hand its rooms over. */
export function writeJournals(db: Database, batch: JournalBatch): Promise<BatchResult> {
  const { owner, writes, closed, games } = batch;
  return db.transaction().execute(async (db) => {
    if (games.length > 0) await takeWritersTurn(db);
    for (const played of games) if (!(await hasGame(db, played.version))) await insertGame(db, played);
    if (closed.length > 0) await close(db, await renew(db, owner, closed));
    if (writes.length === 0) return { lost: [], missing: [], missingGames: [] };

    const ids = writes.map(({ id }) => id);
    await renew(db, owner, ids);
    const rows = await db
      .selectFrom("romp_journals")
      .select(["id", "owner", "status"])
      .where("id", "in", ids)
      .execute();
    const lost = new Set(rows.filter((row) => row.owner !== owner).map(({ id }) => id));
    const open = new Set(rows.filter(({ status }) => status === "open").map(({ id }) => id));
    const own = writes.filter(({ id }) => !lost.has(id));
    const fits = ({ id, entry }: JournalWrite) => open.has(id) || entry?.position === 0;
    await apply(db, owner, own.filter(fits));

    const missing = own.filter((write) => !fits(write)).map(({ id }) => id);
    const missingGames = await versionsNotStored(db, ids);
    if (batch.release && missing.length + missingGames.length === 0)
      await db
        .updateTable("romp_journals")
        .set({ owner: NO_ONE })
        .where("owner", "=", owner)
        .where("id", "in", ids)
        .execute();
    return { lost: [...lost], missing, missingGames };
  });
}

/** Locks those of the journals that are the owner's, so that no one claims them in mid-write, and returns them. */
async function renew(db: Database, owner: string, ids: string[]): Promise<string[]> {
  const now = { written_at: Date.now() };
  await db.updateTable("romp_journals").set(now).where("owner", "=", owner).where("id", "in", ids).execute();
  const rows = db.selectFrom("romp_journals").select("id").where("owner", "=", owner).where("id", "in", ids);
  return (await rows.execute()).map(({ id }) => id);
}

async function apply(db: Database, owner: string, writes: JournalWrite[]): Promise<void> {
  await deleteRounds(
    db,
    writes.filter(({ entry }) => entry?.position === 0).map(({ id }) => id),
  );
  for (const { id, room, checkpoint } of writes) {
    if (room) {
      const changes = { ...room, status: "open" as const };
      await db
        .insertInto("romp_journals")
        .values({ id, owner, claims: 0, written_at: Date.now(), ...changes })
        .onConflict((conflict) => conflict.column("id").doUpdateSet(changes))
        .execute();
    }
    if (checkpoint) {
      const bytes = serialize(checkpoint);
      await db
        .insertInto("romp_checkpoints")
        .values({ journal: id, bytes })
        .onConflict((conflict) => conflict.column("journal").doUpdateSet({ bytes }))
        .execute();
    }
  }
  const entries = writes.flatMap(({ id, entry }) => (entry ? [{ journal: id, ...entry }] : []));
  if (entries.length === 0) return;
  // A write whose answer was lost comes again, with what has happened since.
  await db
    .insertInto("romp_journal_entries")
    .values(entries)
    .onConflict((conflict) =>
      conflict.columns(["journal", "position"]).doUpdateSet((row) => ({ data: row.ref("excluded.data") })),
    )
    .execute();
}

async function versionsNotStored(db: Database, ids: string[]): Promise<string[]> {
  const rows = await db
    .selectFrom("romp_journals")
    .select("version")
    .distinct()
    .where("id", "in", ids)
    .where("status", "=", "open")
    .where("version", "not in", db.selectFrom("romp_games").select("romp_games.version"))
    .execute();
  return rows.map(({ version }) => version);
}

async function deleteRounds(db: Database, ids: string[]): Promise<void> {
  if (ids.length === 0) return;
  await db.deleteFrom("romp_journal_entries").where("journal", "in", ids).execute();
  await db.deleteFrom("romp_checkpoints").where("journal", "in", ids).execute();
}

async function close(db: Database, ids: string[]): Promise<void> {
  if (ids.length === 0) return;
  await db.deleteFrom("romp_journals").where("id", "in", ids).where("claims", "=", 0).execute();
  const tombstone = { status: "closed", version: "", state: "", tokens: "" } as const;
  await db.updateTable("romp_journals").set(tombstone).where("id", "in", ids).execute();
  await deleteRounds(db, ids);
}

/** Drops the journals that no one has come back to. */
export function expireJournals(db: Database, keptMs: number): Promise<void> {
  return db.transaction().execute(async (db) => {
    const now = Date.now();
    const expired = await db
      .selectFrom("romp_journals")
      .select("id")
      .where("status", "!=", "closed")
      .where("written_at", "<", now - Math.max(keptMs, LEASE_MS))
      .limit(1000)
      .execute();
    await close(
      db,
      expired.map(({ id }) => id),
    );
    await db
      .deleteFrom("romp_journals")
      .where("status", "=", "closed")
      .where("written_at", "<", now - TOMBSTONE_MS)
      .execute();
  });
}

export interface ClaimedJournal {
  id: string;
  state: string;
  entries: string[];
  checkpoint: unknown;
  /** How often it has been claimed, this time included. */
  claims: number;
  crashes: number;
  /** Whether its owner gave it up just now, so that its players have hardly noticed. */
  isPrompt: boolean;
}

export interface Claim {
  code: string;
  tokenHash: string;
  keptMs: number;
  /** None only looks. */
  owner: string | undefined;
}

/** `owned` still has an owner, or was only looked at. `crashed` is said once, and is `failed` from then on. */
export type ClaimResult = ClaimedJournal | "unknown" | "owned" | "failed" | "crashed";

/** Takes the journal in which a token has a seat, if its owner has given it up or has stopped writing. */
export function claimJournal(db: Database, { code, tokenHash, keptMs, owner }: Claim): Promise<ClaimResult> {
  return db.transaction().execute(async (db) => {
    const now = Date.now();
    const rows = await db.selectFrom("romp_journals").selectAll().where("code", "=", code).execute();
    const row = rows.find(({ tokens }) => tokens.split(" ").includes(tokenHash));
    if (!row || now - row.written_at > keptMs) return "unknown";
    if (row.status === "failed") return "failed";
    const [isReleased, isRecent] = [row.owner === NO_ONE, now - row.written_at < LEASE_MS];
    if (owner === undefined || owner === row.owner || (isRecent && !isReleased)) return "owned";

    const { id, state } = row;
    const [claims, crashes] = [row.claims + 1, row.crashes + (isReleased ? 0 : 1)];
    const status = crashes >= MOST_CRASHES ? "failed" : "open";
    const { numUpdatedRows } = await db
      .updateTable("romp_journals")
      .set({ owner, claims, crashes, status, written_at: now })
      .where((same) => same.and({ id, owner: row.owner, written_at: row.written_at, status: "open" }))
      .executeTakeFirstOrThrow();
    if (Number(numUpdatedRows) === 0) return "owned";
    if (status === "failed") return "crashed";
    const entries = await db
      .selectFrom("romp_journal_entries")
      .select("data")
      .where("journal", "=", id)
      .orderBy("position")
      .execute();
    const checkpoint = await selectCheckpoint(db, id);
    return {
      id,
      state,
      entries: entries.map(({ data }) => data),
      checkpoint,
      claims,
      crashes,
      isPrompt: isReleased && isRecent,
    };
  });
}

/** A round does without one that this version of Node cannot read. */
async function selectCheckpoint(db: Database, id: string): Promise<unknown> {
  const row = await db.selectFrom("romp_checkpoints").select("bytes").where("journal", "=", id).executeTakeFirst();
  try {
    return row && deserialize(toBuffer(row.bytes));
  } catch {
    return undefined;
  }
}

/** The journal stays until it expires, so that each of its players is told. */
export async function failJournal(db: Database, { id, owner }: { id: string; owner: string }): Promise<void> {
  const failing = (db: Database) =>
    db
      .updateTable("romp_journals")
      .set({ status: "failed" })
      .where((row) => row.and({ id, owner }));
  await db.transaction().execute((db) => failing(db).execute());
}

/** Whether a process other than `owner` has claimed a room. */
export async function isClaimedFrom(db: Database, { id, owner }: { id: string; owner: string }): Promise<boolean> {
  const row = await db.selectFrom("romp_journals").select("owner").where("id", "=", id).executeTakeFirst();
  return row !== undefined && row.owner !== owner && row.owner !== NO_ONE;
}
