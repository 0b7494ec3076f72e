import { mkdirSync } from "node:fs";
import { dirname } from "node:path";
import {
  CompiledQuery,
  type DatabaseConnection,
  type Dialect,
  Kysely,
  PostgresDialect,
  PostgresDriver,
  SqliteDialect,
  SqliteDriver,
  sql,
} from "kysely";
import { type DatabaseLocation, IN_MEMORY } from "./location.ts";
import { type MigrationDialect, migrate } from "./migrations.ts";
import type { Database } from "./tables.ts";

/** How long a database may take to answer, or to give up a lock. */
const TIMEOUT_MS = 5000;

/** The advisory lock that every version of Romp takes to migrate. */
const MIGRATION_LOCK = 3853314791062309107n;

const SQLITE: MigrationDialect = {
  bytes: "blob",
  // Each transaction locks the whole file.
  lock: async () => {},
  hasTable: async (db, name) => (await db.introspection.getTables()).some((table) => table.name === name),
};

const POSTGRES: MigrationDialect = {
  bytes: "bytea",
  lock: (db) => sql`select pg_advisory_xact_lock(${sql.lit(MIGRATION_LOCK)})`.execute(db),
  async hasTable(db, name) {
    const { rows } = await sql`select from pg_class where relname = ${name} and pg_table_is_visible(oid)`.execute(db);
    return rows.length > 0;
  },
};

/** Opens a database and migrates it. All that differs between SQLite and PostgreSQL is in this file. */
export async function connect(location: DatabaseLocation): Promise<Database> {
  const db: Database = new Kysely({
    dialect: await ("url" in location ? postgres(location.url) : sqlite(location.file)),
  });
  try {
    await migrate(db, "url" in location ? POSTGRES : SQLITE);
    return db;
  } catch (error) {
    await db.destroy();
    throw error;
  }
}

async function sqlite(file: string): Promise<Dialect> {
  const { default: Sqlite } = await import("libsql");
  if (file !== IN_MEMORY) mkdirSync(dirname(file), { recursive: true });
  const database = new Sqlite(file);
  // A commit returns only once it is on the disk.
  database.exec(`pragma busy_timeout = ${TIMEOUT_MS}; pragma synchronous = extra`);
  // Every lock is taken through `exec`: libsql leaves a prepared statement that met one running, and the file locked.
  const driver = Object.assign(new SqliteDriver({ database }), {
    // A plain `begin` that reads and then writes is refused at once if another process does the same. This one waits.
    beginTransaction: async () => void database.exec("begin immediate"),
    commitTransaction: async () => void database.exec("commit"),
  });
  return Object.assign(new SqliteDialect({ database }), { createDriver: () => driver });
}

async function postgres(connectionString: string): Promise<Dialect> {
  const { default: pg } = await import("pg");
  const pool = new pg.Pool({
    connectionString,
    max: 4,
    connectionTimeoutMillis: TIMEOUT_MS,
    keepAlive: true,
  });
  // A lost connection fails the query that needs it, and is reported there. With no listener, it would end the process.
  const ignore = () => {};
  pool.on("error", ignore).on("connect", (client) => client.on("error", ignore));
  // Set for each transaction: PgBouncer refuses these at connection, and would lend a session's to other programs.
  const begin = CompiledQuery.raw(`begin;
    set local statement_timeout = ${2 * TIMEOUT_MS};
    -- A process that vanishes in mid-write must not hold up the others.
    set local idle_in_transaction_session_timeout = ${4 * TIMEOUT_MS}`);
  const driver = Object.assign(new PostgresDriver({ pool }), {
    beginTransaction: async (connection: DatabaseConnection) => void (await connection.executeQuery(begin)),
  });
  return Object.assign(new PostgresDialect({ pool }), { createDriver: () => driver });
}
