import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { connect } from "../../../server/storage/connect.ts";
import { claimJournal, writeJournals } from "../../../server/storage/journals.ts";
import { locationOf } from "../../../server/storage/location.ts";
import { insertReplay } from "../../../server/storage/replays.ts";
import { startPostgres } from "../../support/postgres.ts";
import { findProgram } from "../../support/programs.ts";
import { loadDash, recordRound, scratch } from "./replays/rounds.ts";

const program = findProgram("postgres");
const dash = loadDash();
const room = { code: "ABCDE", version: dash.version, state: "{}", tokens: "one two", crashes: 0 };
const opening = { id: "j", room, entry: { position: 0, data: "first" } };

let postgres: Awaited<ReturnType<typeof startPostgres>>;
beforeAll(async () => {
  if (program) postgres = await startPostgres(program);
});
afterAll(() => postgres?.close());

describe.for([
  { name: "SQLite", newLocation: async () => locationOf({ data: scratch() }), skip: false },
  {
    name: "PostgreSQL",
    newLocation: async () => locationOf({ database: await postgres.newDatabase() }),
    skip: !program,
  },
])("$name", ({ newLocation, skip }) => {
  const it = test.skipIf(skip);

  async function open(location) {
    const db = await connect(location ?? (await newLocation()));
    onTestFinished(() => db.destroy());
    const retention = { keptReplays: 1, keptMegabytes: 1 };
    return {
      db,
      write: (owner, writes, more = {}) =>
        writeJournals(db, { owner, writes, closed: [], games: [dash], release: false, ...more }),
      claim: (owner, tokenHash = "two") => claimJournal(db, { code: room.code, tokenHash, keptMs: 3_600_000, owner }),
      lastWritten: (secondsAgo) =>
        db
          .updateTable("romp_journals")
          .set({ written_at: Date.now() - secondsAgo * 1000 })
          .execute(),
      save: (id, owner, played = dash) =>
        insertReplay(db, {
          id,
          replay: recordRound(played),
          entries: [],
          journal: { id: "j", owner },
          played,
          retention,
        }),
    };
  }

  it("gives a journal to one claimant, once its lease has run out, with each entry once", async () => {
    const { write, claim, lastWritten } = await open();
    const checkpoint = { values: new Float64Array([-0, 1 / 3]) };
    await write("a", [opening]);
    for (const data of ["unanswered", "second"])
      await write("a", [{ id: "j", entry: { position: 1, data }, checkpoint }]);
    await lastWritten(-600);
    expect(await claim("b")).toBe("owned");
    await lastWritten(10);
    expect(await claim("b", "tw")).toBe("unknown");
    const claims = await Promise.all([claim("b"), claim("c")]);
    expect(claims.filter(({ claims }) => claims === 1)).toMatchObject([
      { entries: ["first", "second"], checkpoint, crashes: 1 },
    ]);
  });

  it("takes nothing from an earlier owner, even after the room has closed, and a result only once", async () => {
    const { db, write, claim, lastWritten, save } = await open();
    await write("a", [opening]);
    await lastWritten(10);
    await claim("b");
    expect((await write("a", [opening], { closed: ["j"] })).lost).toEqual(["j"]);
    expect((await write("b", [{ id: "j" }])).missing).toEqual([]);
    await write("b", [], { closed: ["j"] });
    expect((await write("a", [opening])).lost).toEqual(["j"]);
    await expect(save("r", "a")).rejects.toThrow("taken over");
    for (const _ of [1, 2]) await save("r", "b");
    expect(await db.selectFrom("romp_replays").select("id").execute()).toEqual([{ id: "r" }]);
  });

  it("asks for what it lacks before it lets a journal go, and keeps the game of one", async () => {
    const { write, claim, save } = await open();
    expect((await write("a", [{ id: "j" }], { games: [] })).missing).toEqual(["j"]);
    expect((await write("a", [opening], { games: [], release: true })).missingGames).toEqual([dash.version]);
    await write("a", [{ id: "j" }]);
    await save("r", "a", loadDash({ goalAt: 64 }));
    const result = await write("a", [{ id: "j" }], { games: [], release: true });
    expect(result).toEqual({ lost: [], missing: [], missingGames: [] });
    expect(await claim("b")).toMatchObject({ crashes: 0 });
  });

  it("is added to a database that has no tables for it", async () => {
    const location = await newLocation();
    const { db, save } = await open(location);
    await save("r", "a");
    for (const table of ["journals", "journal_entries", "checkpoints"])
      await db.schema.dropTable(`romp_${table}`).execute();
    await db.deleteFrom("romp_migrations").where("name", "like", "%-journals").execute();
    expect((await (await open(location)).write("a", [opening], { games: [] })).missingGames).toEqual([]);
  });
});
