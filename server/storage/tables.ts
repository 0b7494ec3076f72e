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
  romp_bans: { kind: "address" | "key"; subject: string; banned_at: string };
}>;
