import type { Kysely } from "kysely";
import type { Board } from "../../shared/protocol/replays.ts";

/** libsql gives an ArrayBuffer, and pg a Buffer. */
type Bytes = Buffer | ArrayBuffer;

export const toBuffer = (bytes: Bytes): Buffer => (Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes));

/** The tables as the latest migration leaves them. docs/replays.md explains them. */
export type Database = Kysely<{
  romp_migrations: { name: string; timestamp: string };
  romp_progress: {
    player: string;
    game: string;
    generation: number;
    counters: string;
    writers: string;
    saved_at: string;
  };
  romp_writes: { count: number };
  romp_games: { version: string; id: string; files: Bytes };
  romp_assets: { hash: string; bytes: Bytes };
  romp_game_assets: { version: string; path: string; hash: string };
  romp_replays: { id: string; serial: number; version: string; size: number; file: Bytes };
  romp_records: {
    version: string;
    level: string;
    board: Board;
    value: number;
    names: string;
    color: string;
    seat: number;
    replay: string;
    recorded_at: string;
    player_keys: string;
  };
  romp_journals: {
    id: string;
    code: string;
    owner: string;
    status: "open" | "failed" | "closed";
    claims: number;
    crashes: number;
    written_at: number;
    version: string;
    tokens: string;
    state: string;
  };
  romp_journal_entries: { journal: string; position: number; data: string };
  romp_checkpoints: { journal: string; bytes: Bytes };
  romp_bans: { kind: "address" | "key"; subject: string; banned_at: string };
}>;

/** The lock on this one row makes the writers of all processes take turns, until the transaction ends. */
export async function takeWritersTurn(db: Database): Promise<void> {
  await db
    .updateTable("romp_writes")
    .set((row) => ({ count: row("count", "+", 1) }))
    .execute();
}
