import { sql } from "kysely";
import Sqlite from "libsql";
import { expect, onTestFinished, test, vi } from "vitest";
import { connect } from "../../../server/storage/connect.ts";
import { locationOf } from "../../../server/storage/location.ts";
import { Storage } from "../../../server/storage/storage.ts";
import { scratch } from "./replays/rounds.ts";

const WRITE = "update romp_writes set count = count + 1";

/** Romp's connection and another program's to one file. Neither waits for a lock. */
async function shareFile() {
  const location = locationOf({ data: scratch() });
  const db = await connect(location);
  await sql`pragma busy_timeout = 0`.execute(db);
  const other = new Sqlite(location.file, { timeout: 0 });
  onTestFinished(async () => {
    other.close();
    await db.destroy();
  });
  const write = () => db.transaction().execute((db) => sql.raw(WRITE).execute(db));
  const count = async () => (await db.selectFrom("romp_writes").select("count").executeTakeFirst()).count;
  return { location, db, other, write, count };
}

test("a transaction that reads first, as a migration does, has its turn to write from its start", async () => {
  const { db, other } = await shareFile();
  await db.transaction().execute(async () => expect(() => other.exec("begin immediate")).toThrow("locked"));
});

test.for([
  ["writer", "begin immediate"],
  ["reader", "begin; select * from romp_writes"],
])("a write that a %s holds up too long fails whole, and leaves the file free for both", async ([, hold]) => {
  const { other, write, count } = await shareFile();
  other.exec(hold);
  await expect(write()).rejects.toThrow("locked");
  other.exec("commit");
  await write();
  other.exec(WRITE);
  expect(await count()).toBe(2);
});

test("a read that is held up too long fails, and leaves the file free for both", async () => {
  const { location, other } = await shareFile();
  const count = vi.fn();
  const storage = new Storage(location, { count });
  onTestFinished(() => storage.close());
  await storage.open();
  other.exec("begin exclusive");
  await expect(storage.read("records", "a version")).rejects.toThrow("locked");
  other.exec("commit");
  expect(await storage.read("records", "a version")).toEqual([]);
  other.exec(WRITE);
  expect(count.mock.calls).toEqual([["read_failed"]]);
});

test("a file that is locked at start is used once it is free", async () => {
  const { location, other } = await shareFile();
  const log = { error: vi.fn() };
  const storage = new Storage(location, { log });
  onTestFinished(() => storage.close());
  other.exec("begin exclusive");
  await storage.open();
  expect(log.error.mock.calls[0][0].reason).toContain("locked");
  other.exec("commit");
  expect(await storage.read("records", "a version")).toEqual([]);
  other.exec(WRITE);
});
