import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { connect } from "../../../server/storage/connect.ts";
import { locationOf } from "../../../server/storage/location.ts";
import { resetProgress, saveProgress, selectProgress } from "../../../server/storage/progress.ts";
import { startPostgres } from "../../support/postgres.ts";
import { findProgram } from "../../support/programs.ts";
import { scratch } from "./replays/rounds.ts";

const program = findProgram("postgres");
let postgres: Awaited<ReturnType<typeof startPostgres>>;
beforeAll(async () => {
  if (program) postgres = await startPostgres(program);
});
afterAll(() => postgres?.close());

const KEY = { player: "hash", game: "quest" };

describe.for([
  { name: "SQLite", newLocation: async () => locationOf({ data: scratch() }), skip: false },
  {
    name: "PostgreSQL",
    newLocation: async () => locationOf({ database: await postgres.newDatabase() }),
    skip: !program,
  },
])("progress in $name", ({ newLocation, skip }) => {
  const it = test.skipIf(skip);

  async function open(location) {
    const db = await connect(location ?? (await newLocation()));
    onTestFinished(() => db.destroy());
    const save = (writer, sequence, value, { generation = 0, ...counter } = {}) => {
      const counters = [{ name: "gold", value, before: 10, start: 10, replaces: false, ...counter }];
      return saveProgress(db, { ...KEY, generation, writer, sequence, counters });
    };
    return { db, save, counters: async (key = KEY) => (await selectProgress(db, key)).counters };
  }

  it("adds up two tabs' tenths exactly", async () => {
    const { save, counters } = await open();
    await save("a", 1, 0.7, { before: 0, start: 0 });
    await save("b", 1, 0.1, { before: 0, start: 0 });
    expect(await counters()).toEqual({ gold: 0.8 });
  });

  it("counts a save once, when it is repeated, overtaken or played again", async () => {
    const { save, counters } = await open();
    for (const [sequence, value] of [
      [1, 12],
      [1, 12],
      [3, 17],
      [2, 15],
      [4, 17],
    ])
      await save("a", sequence, value);
    expect([await counters(), await counters({ ...KEY, game: "other" })]).toEqual([{ gold: 17 }, {}]);
  });

  it("adds up many writers at once, also one that it no longer lists", async () => {
    const { save, counters } = await open();
    await save("first", 1, 11);
    await Promise.all(Array.from({ length: 20 }, (_, i) => save(`tab ${i}`, 1, 11)));
    await save("first", 2, 12, { before: 11 });
    expect(await counters()).toEqual({ gold: 32 });
  });

  it("holds a sum to its limits, and takes the last value that was set", async () => {
    const { save, counters } = await open();
    for (const writer of "ab") await save(writer, 1, 2, { min: 0 });
    for (const writer of "cd") await save(writer, 1, 12, { name: "constructor", replaces: true });
    await save("e", 1, 10, { name: "constructor", replaces: true });
    expect(Object.entries(await counters())).toEqual([
      ["gold", 0],
      ["constructor", 12],
    ]);
  });

  it("ignores what was played before the player started afresh", async () => {
    const { db, save } = await open();
    await save("a", 1, 50);
    await resetProgress(db, KEY);
    expect(await save("a", 2, 60)).toEqual({ generation: 1, counters: {} });
    expect(await save("b", 1, 11, { generation: 1 })).toEqual({ generation: 1, counters: { gold: 11 } });
  });

  it("is added to a database that has no table for it", async () => {
    const location = await newLocation();
    const { db } = await open(location);
    await db.schema.dropTable("romp_progress").execute();
    await db.deleteFrom("romp_migrations").where("name", "like", "%-progress").execute();
    expect((await (await open(location)).save("a", 1, 11)).counters).toEqual({ gold: 11 });
  });
});
