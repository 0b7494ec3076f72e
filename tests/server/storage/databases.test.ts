import { randomBytes } from "node:crypto";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { sql } from "kysely";
import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from "vitest";
import { deleteBan, insertBan, selectBans } from "../../../server/storage/bans.ts";
import { connect } from "../../../server/storage/connect.ts";
import { selectAsset } from "../../../server/storage/games.ts";
import { leaderboardEntries } from "../../../server/storage/leaderboard/entries.ts";
import { locationOf } from "../../../server/storage/location.ts";
import { deleteRecords, eraseName, listRecords } from "../../../server/storage/moderation.ts";
import { selectRecords } from "../../../server/storage/records.ts";
import { insertReplay, selectDownload, selectReplay } from "../../../server/storage/replays.ts";
import { Storage } from "../../../server/storage/storage.ts";
import { startPostgres } from "../../support/postgres.ts";
import { findProgram } from "../../support/programs.ts";
import { check, HERO, loadDash, recordRound, scratch } from "./replays/rounds.ts";

const program = findProgram("postgres");
const pgbouncer = findProgram("pgbouncer");
const PLENTY = { keptReplays: 100, keptMegabytes: 100 };
const dash = loadDash();

let postgres: Awaited<ReturnType<typeof startPostgres>>;
beforeAll(async () => {
  if (program) postgres = await startPostgres(program);
});
afterAll(() => postgres?.close());

const closers = [];
afterEach(() => Promise.all(closers.splice(0).map((close) => close())));

async function open(location) {
  const db = await connect(location);
  closers.push(() => db.destroy());
  return db;
}

function storageAt(location) {
  const [log, count] = [{ error: vi.fn() }, vi.fn()];
  const storage = new Storage(location, { retention: PLENTY, log, count });
  closers.push(() => storage.close());
  return { storage, log, count };
}

let clock = 0;
function replayToSave(id, { played = dash, counts = true, changes = {}, key, ...round } = {}) {
  const replay = { ...recordRound(played, round), recordedAt: new Date(++clock * 1000).toISOString(), ...changes };
  return { id, replay, entries: counts ? leaderboardEntries(replay, { mode: "race", teams: [] }, () => key) : [] };
}

const save = (db, id, { played = dash, retention = PLENTY, ...rest } = {}) =>
  insertReplay(db, { ...replayToSave(id, { played, ...rest }), played, retention });
const column = async (db, table, name) =>
  (await db.selectFrom(table).select(name).execute()).map((row) => row[name]).sort();
const holders = async (db) => (await selectRecords(db, dash.version)).map(({ replay }) => replay);

describe.for([
  { name: "SQLite", newLocation: async () => locationOf({ data: scratch() }), skip: false },
  {
    name: "PostgreSQL",
    newLocation: async () => locationOf({ database: await postgres.newDatabase() }),
    skip: !program,
  },
])("$name", ({ newLocation, skip }) => {
  const it = test.skipIf(skip);

  it("gives back a replay, its names and its art as they were, from one copy of the game", async () => {
    const db = await open(await newLocation());
    const name = `'; drop table x;-- "ż🙂`;
    await save(db, "a", { name });
    await save(db, "b");
    expect(await column(db, "romp_games", "version")).toEqual([dash.version]);
    expect((await selectRecords(db, dash.version))[0].names).toEqual([name]);
    expect(check((await selectDownload(db, "a")).bytes).difference).toBeUndefined();
    expect(String(await selectAsset(db, { version: dash.version, path: "assets/hero.svg" }))).toBe(HERO);
    expect(await selectReplay(db, "c")).toBeUndefined();
  });

  it("keeps the ten best, and only a better result is a new record", async () => {
    const db = await open(await newLocation());
    const waits = {
      slow: 50,
      tie: 50,
      fast: 5,
      ...Object.fromEntries([..."12345678"].map((n) => [n.padEnd(2, "x"), 10 + +n])),
    };
    const records = [];
    for (const [id, wait] of Object.entries(waits)) if (await save(db, id, { wait })) records.push(id);
    expect(records).toEqual(["slow", "fast"]);
    expect(await holders(db)).toEqual(["fast", "1x", "2x", "3x", "4x", "5x", "6x", "7x", "8x", "slow"]);
  });

  it("drops the oldest replays and their games, by count and by size, but never a record's", async () => {
    const db = await open(await newLocation());
    const retention = { keptReplays: 2, keptMegabytes: 1 };
    await save(db, "record", { retention });
    await save(db, "old", { retention, counts: false, played: loadDash({ hero: HERO.replace("rect", "path") }) });
    for (const id of "abc") await save(db, id, { retention, counts: false });
    expect(await column(db, "romp_replays", "id")).toEqual(["b", "c", "record"]);
    expect(await column(db, "romp_games", "version")).toEqual([dash.version]);
    expect(await column(db, "romp_assets", "hash")).toHaveLength(1);

    await save(db, "huge", { retention, counts: false, changes: { tape: randomBytes(1.1e6).toString("base64") } });
    expect(await column(db, "romp_replays", "id")).toEqual(["huge", "record"]);
  });

  it("keeps one place for a token, its best, and shows no key", async () => {
    const db = await open(await newLocation());
    const runs = [
      ["a", 5, "ada"],
      ["b", 3, "ada"],
      ["c", 4, "ada"],
      ["d", 6, "bo"],
      ["e", 7],
      ["f", 8],
    ];
    for (const [id, wait, key] of runs) await save(db, id, { wait, key });
    expect(await holders(db)).toEqual(["b", "d", "e", "f"]);
    expect(JSON.stringify(await selectRecords(db, dash.version))).not.toContain("ada");
  });

  it("keeps a team's run while it is the best of one of its players", async () => {
    const db = await open(await newLocation());
    for (const [wait, team] of ["ada bo", "ada cy", "bo cy", "ada"].entries()) {
      const { entries, ...round } = replayToSave(team, { wait });
      const shared = entries.map((entry) => ({ ...entry, playerKeys: team.split(" ") }));
      await insertReplay(db, { ...round, entries: shared, played: dash, retention: PLENTY });
    }
    expect(await holders(db)).toEqual(["ada bo", "ada cy"]);
  });

  it("lets an operator list and remove records, and erase a name from replays that stay confirmed", async () => {
    const db = await open(await newLocation());
    await save(db, "a", { name: "Rude", wait: 2, key: "k" });
    await save(db, "b", { name: "Ada", wait: 1 });
    await save(db, "c", { name: "Rude", counts: false });
    expect(await listRecords(db, "dash")).toMatchObject([{ replay: "b" }, { replay: "a", playerKeys: ["k"] }]);
    expect(await listRecords(db, "other")).toEqual([]);

    expect(await eraseName(db, (name) => name === "Rude")).toEqual({ records: 1, replays: 2 });
    expect((await listRecords(db)).map(({ names }) => names)).toEqual([["Ada"], ["Anonymous"]]);
    const { replay, difference } = check((await selectDownload(db, "c")).bytes);
    expect(difference).toBeUndefined();
    expect(JSON.stringify(replay)).not.toContain("Rude");

    expect(await deleteRecords(db, { replay: "b", seat: 1 })).toBe(0);
    expect(await deleteRecords(db, { replay: "b", seat: undefined })).toBe(1);
    expect(await holders(db)).toEqual(["a"]);
  });

  it("holds a ban once, until it is lifted", async () => {
    const db = await open(await newLocation());
    const ban = { kind: "key", subject: "k" };
    for (const _ of [1, 2]) await insertBan(db, ban);
    expect(await selectBans(db)).toMatchObject([ban]);
    expect([await deleteBan(db, ban), await deleteBan(db, ban)]).toEqual([true, false]);
  });

  it("takes the writes of two processes at once", async () => {
    const location = await newLocation();
    const both = [storageAt(location), storageAt(location)];
    await Promise.all(both.map(({ storage }) => storage.open()));
    const waits = Array.from({ length: 14 }, (_, i) => 14 - i);
    await Promise.all(waits.map((wait) => both[wait % 2].storage.save(replayToSave(`${wait}`, { wait }), dash)));
    expect(both.flatMap(({ log }) => log.error.mock.calls)).toEqual([]);
    expect(await holders(await open(location))).toEqual(["1", "2", "3", "4", "5", "6", "7", "8", "9", "10"]);
  });

  it("is refused untouched once a newer version has migrated it", async () => {
    const location = await newLocation();
    const db = await open(location);
    await save(db, "a");
    await sql`insert into romp_migrations values ('9999-future', '2099')`.execute(db);
    const contents = async () =>
      location.file ? readFileSync(location.file).toString("hex") : column(db, "romp_writes", "count");
    const before = await contents();
    await expect(storageAt(location).storage.open()).rejects.toThrow(/left untouched.*newer version of Romp/);
    await expect(save(db, "b")).rejects.toThrow("newer version");
    expect(await contents()).toEqual(before);
  });
});

test("a full disk fails a save whole, and the next one works once there is room", async () => {
  const db = await open(locationOf({ data: scratch() }));
  await save(db, "a", { wait: 9 });
  await sql`pragma max_page_count = 1`.execute(db);
  await expect(save(db, "b", { changes: { tape: randomBytes(1e5).toString("base64") } })).rejects.toThrow(
    "disk is full",
  );
  await sql`pragma max_page_count = 100000`.execute(db);
  await save(db, "c");
  expect(await holders(db)).toEqual(["c", "a"]);
});

test.skipIf(!program)(
  "a PostgreSQL that is down, at the start or later, is counted, and used once it is back",
  async () => {
    const { storage, log, count } = storageAt(locationOf({ database: await postgres.newDatabase() }));
    await postgres.stop();
    await storage.open();
    expect(JSON.stringify(log.error.mock.calls)).toMatch(/ECONNREFUSED.*is down/);
    expect(JSON.stringify(log.error.mock.calls)).not.toContain("secret");
    await postgres.start();
    await storage.save(replayToSave("a"), dash);
    await postgres.stop();
    await expect(storage.save(replayToSave("b"), dash)).rejects.toThrow();
    await postgres.start();
    await storage.save(replayToSave("c"), dash);
    expect(count.mock.calls.flat()).toEqual(["saved", "write_failed", "saved"]);
  },
);

test.skipIf(!program || !pgbouncer).for(["session", "transaction"])(
  "two processes save through a PgBouncer that pools by %s, and leave no lock or setting behind",
  async (mode) => {
    const pooler = await postgres.startPooler(pgbouncer, mode);
    closers.push(pooler.stop);
    const [db, other] = await Promise.all([open({ url: pooler.url }), open({ url: pooler.url })]);
    await Promise.all([save(db, "a", { wait: 1 }), save(other, "b", { wait: 2 })]);
    expect(await db.transaction().execute(holders)).toEqual(["a", "b"]);
    const timeout = async (db) => (await sql`show statement_timeout`.execute(db)).rows[0].statement_timeout;
    expect([await db.transaction().execute(timeout), await timeout(db)]).toEqual(["10s", "0"]);
    expect((await sql`select from pg_locks where locktype = 'advisory'`.execute(db)).rows).toEqual([]);
  },
);

test.skipIf(!program)("deployments in two schemas of one database keep apart, also when one is newer", async () => {
  const url = await postgres.newDatabase();
  const first = await open({ url });
  await save(first, "a");
  await sql`insert into romp_migrations values ('9999-future', '2099'); create schema second`.execute(first);
  const second = await open({ url: `${url}?options=-c%20search_path%3Dsecond` });
  await save(second, "b");
  expect([await holders(first), await holders(second)]).toEqual([["a"], ["b"]]);
});

test("an SQLite file that cannot be opened at start is tried again, and only real saves are counted", async () => {
  const data = join(scratch(), "data");
  writeFileSync(data, "a file in the folder's place");
  const { storage, log, count } = storageAt(locationOf({ data }));
  await storage.open();
  expect(log.error).toHaveBeenCalledOnce();
  await expect(storage.save(replayToSave("a"), dash)).rejects.toThrow();
  rmSync(data);
  await storage.save(replayToSave("b"), dash);
  expect(count.mock.calls.flat()).toEqual(["write_failed", "saved"]);
  expect(await holders(await open(locationOf({ data })))).toEqual(["b"]);
});

test("a data folder that is deleted is made again", async () => {
  const data = scratch();
  const { storage } = storageAt(locationOf({ data }));
  await storage.save(replayToSave("a"), dash);
  rmSync(data, { recursive: true });
  await storage.save(replayToSave("b"), dash);
  expect(await holders(await open(locationOf({ data })))).toEqual(["b"]);
});
