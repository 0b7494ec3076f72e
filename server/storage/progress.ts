// Each player's `forever` counters in one game. docs/expressions.md explains how two tabs' saves are merged.

import { addDecimals } from "../../shared/decimals.ts";
import type { ProgressKey, ProgressToSave, StoredProgress } from "../../shared/room/ports/store.ts";
import { refuseNewer } from "./migrations.ts";
import type { Database } from "./tables.ts";

/** For one that has been dropped, a save's own `before` stands in. */
const WRITERS_KEPT = 16;

/** What a writer last saved. */
interface Writer {
  id: string;
  sequence: number;
  values: [name: string, value: number][];
}

const selectRow = (db: Database, { player, game }: ProgressKey) =>
  db
    .selectFrom("romp_progress")
    .selectAll()
    .where((row) => row.and({ player, game }));

export async function selectProgress(db: Database, key: ProgressKey): Promise<StoredProgress> {
  const row = await selectRow(db, key).executeTakeFirst();
  return { generation: row?.generation ?? 0, counters: JSON.parse(row?.counters ?? "{}") };
}

/** Returns what is stored afterwards. */
export const saveProgress = (db: Database, save: ProgressToSave): Promise<StoredProgress> =>
  changeRow(db, save, (stored, writers) => {
    const last = writers.find(({ id }) => id === save.writer);
    if (save.generation !== stored.generation || (last && last.sequence >= save.sequence))
      return { ...stored, writers };
    const [counters, saved] = [new Map(Object.entries(stored.counters)), new Map(last?.values)];
    for (const counter of save.counters) {
      const { name, value, start, min = Number.NEGATIVE_INFINITY, max = Number.POSITIVE_INFINITY } = counter;
      const before = saved.get(name) ?? counter.before;
      if (value === before) continue;
      const limit = (count: number): number => Math.min(max, Math.max(min, count));
      const now = limit(counters.get(name) ?? start);
      counters.set(
        name,
        counter.replaces || now === before ? value : limit(addDecimals(addDecimals(now, value), -before)),
      );
    }
    const writer: Writer = {
      id: save.writer,
      sequence: save.sequence,
      values: save.counters.map(({ name, value }) => [name, value]),
    };
    const others = writers.filter((other) => other !== last);
    return { ...stored, counters: Object.fromEntries(counters), writers: [...others, writer].slice(-WRITERS_KEPT) };
  });

export const resetProgress = (db: Database, key: ProgressKey): Promise<StoredProgress> =>
  changeRow(db, key, ({ generation }) => ({ generation: generation + 1, counters: {}, writers: [] }));

function changeRow(
  db: Database,
  { player, game }: ProgressKey,
  change: (stored: StoredProgress, writers: Writer[]) => StoredProgress & { writers: Writer[] },
): Promise<StoredProgress> {
  return db.transaction().execute(async (db) => {
    await refuseNewer(db);
    // Makes the row or locks it, so that the writers of all processes take turns.
    await db
      .insertInto("romp_progress")
      .values({ player, game, generation: 0, counters: "{}", writers: "[]", saved_at: "" })
      .onConflict((conflict) => conflict.columns(["player", "game"]).doUpdateSet({ game }))
      .execute();
    const row = await selectRow(db, { player, game }).executeTakeFirstOrThrow();
    const { generation, counters, writers } = change(
      { generation: row.generation, counters: JSON.parse(row.counters) },
      JSON.parse(row.writers),
    );
    await db
      .updateTable("romp_progress")
      .set({
        generation,
        counters: JSON.stringify(counters),
        writers: JSON.stringify(writers),
        saved_at: new Date().toISOString(),
      })
      .where((row) => row.and({ player, game }))
      .execute();
    return { generation, counters };
  });
}
