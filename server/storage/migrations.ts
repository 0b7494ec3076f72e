import type { ColumnDataType, ColumnDefinitionBuilder, Kysely, Migration } from "kysely";
import type { Database } from "./tables.ts";

export class NewerDatabase extends Error {}

const required = (column: ColumnDefinitionBuilder) => column.notNull();
const key = (column: ColumnDefinitionBuilder) => column.notNull().primaryKey();

/** In the order in which they run. One that has been released is never changed: add another. */
const migrationsFor = (bytes: ColumnDataType): Record<string, Migration> => ({
  "0001-replays-and-records": {
    async up(db: Kysely<{ romp_writes: { count: number } }>) {
      const table = (name: string) => db.schema.createTable(name);
      const index = (on: string, ...columns: string[]) =>
        db.schema.createIndex(`${on}_by_${columns[0]}`).on(on).columns(columns);
      const steps = [
        table("romp_writes").addColumn("count", "double precision", required),
        db.insertInto("romp_writes").values({ count: 0 }),
        table("romp_games")
          .addColumn("version", "text", key)
          .addColumn("id", "text", required)
          .addColumn("files", bytes, required),
        table("romp_assets").addColumn("hash", "text", key).addColumn("bytes", bytes, required),
        table("romp_game_assets")
          .addColumn("version", "text", required)
          .addColumn("path", "text", required)
          .addColumn("hash", "text", required)
          .addPrimaryKeyConstraint("romp_game_assets_key", ["version", "path"]),
        table("romp_replays")
          .addColumn("id", "text", key)
          .addColumn("serial", "double precision", required)
          .addColumn("version", "text", required)
          .addColumn("size", "integer", required)
          .addColumn("file", bytes, required),
        table("romp_records")
          .addColumn("version", "text", required)
          .addColumn("level", "text", required)
          .addColumn("board", "text", required)
          .addColumn("value", "double precision", required)
          .addColumn("names", "text", required)
          .addColumn("color", "text", required)
          .addColumn("seat", "integer", required)
          .addColumn("replay", "text", required)
          .addColumn("recorded_at", "text", required),
        index("romp_replays", "serial", "size", "id"),
        index("romp_replays", "version"),
        index("romp_records", "version", "level", "board"),
      ];
      for (const step of steps) await step.execute();
    },
  },
  "0002-player-keys-and-bans": {
    async up(db: Kysely<unknown>) {
      await db.schema
        .alterTable("romp_records")
        .addColumn("player_keys", "text", (column) => column.notNull().defaultTo("[]"))
        .execute();
      await db.schema
        .createTable("romp_bans")
        .addColumn("kind", "text", required)
        .addColumn("subject", "text", required)
        .addColumn("banned_at", "text", required)
        .addPrimaryKeyConstraint("romp_bans_key", ["kind", "subject"])
        .execute();
    },
  },
  "0003-progress": {
    up: (db) =>
      db.schema
        .createTable("romp_progress")
        .addColumn("player", "text", required)
        .addColumn("game", "text", required)
        .addColumn("generation", "integer", required)
        .addColumn("counters", "text", required)
        .addColumn("writers", "text", required)
        .addColumn("saved_at", "text", required)
        .addPrimaryKeyConstraint("romp_progress_key", ["player", "game"])
        .execute(),
  },
  "0004-journals": {
    async up({ schema }: Kysely<unknown>) {
      const steps = [
        schema
          .createTable("romp_journals")
          .addColumn("id", "text", key)
          .addColumn("code", "text", required)
          .addColumn("owner", "text", required)
          .addColumn("status", "text", required)
          .addColumn("claims", "integer", required)
          .addColumn("crashes", "integer", required)
          .addColumn("written_at", "double precision", required)
          .addColumn("version", "text", required)
          .addColumn("tokens", "text", required)
          .addColumn("state", "text", required),
        schema.createIndex("romp_journals_by_code").on("romp_journals").column("code"),
        schema
          .createTable("romp_journal_entries")
          .addColumn("journal", "text", required)
          .addColumn("position", "integer", required)
          .addColumn("data", "text", required)
          .addPrimaryKeyConstraint("romp_journal_entries_key", ["journal", "position"]),
        schema.createTable("romp_checkpoints").addColumn("journal", "text", key).addColumn("bytes", bytes, required),
      ];
      for (const step of steps) await step.execute();
    },
  },
});

const KNOWN = Object.keys(migrationsFor("blob"));

export async function refuseNewer(db: Database): Promise<void> {
  const unknown = await db.selectFrom("romp_migrations").select("name").where("name", "not in", KNOWN).execute();
  if (unknown.length === 0) return;
  throw new NewerDatabase(`it is from a newer version of Romp (migration ${JSON.stringify(unknown[0].name)})`);
}

/** What migrating needs to know of SQLite or PostgreSQL. */
export interface MigrationDialect {
  bytes: ColumnDataType;
  /** Keeps other processes from migrating until the transaction ends. */
  lock(db: Database): Promise<unknown>;
  /** Whether the name, with no schema, leads to a table. */
  hasTable(db: Database, name: string): Promise<boolean>;
}

/**
 * Brings a database up to date, in one transaction. Nothing is written to one that a newer version has migrated.
 * Kysely's Migrator takes a table in any schema for its own, and holds a session's lock, which a pooler would strand.
 */
export function migrate(db: Database, { bytes, lock, hasTable }: MigrationDialect): Promise<void> {
  return db.transaction().execute(async (db) => {
    await lock(db);
    if (!(await hasTable(db, "romp_migrations"))) {
      await db.schema
        .createTable("romp_migrations")
        .addColumn("name", "varchar(255)", key)
        .addColumn("timestamp", "varchar(255)", required)
        .execute();
    }
    await refuseNewer(db);
    const done = await db.selectFrom("romp_migrations").select("name").execute();
    for (const [name, migration] of Object.entries(migrationsFor(bytes))) {
      if (done.some((row) => row.name === name)) continue;
      await migration.up(db);
      await db.insertInto("romp_migrations").values({ name, timestamp: new Date().toISOString() }).execute();
    }
  });
}
