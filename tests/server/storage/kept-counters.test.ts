import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Client } from "@colyseus/sdk";
import { expect, onTestFinished, test, vi } from "vitest";
import { spawnServer } from "../../support/server.ts";
import { game, level, PRESETS, replayStatusOf, roomOf, seated, serve, worldOf } from "../colyseus/harness.ts";
import { check, download, scratch } from "./replays/rounds.ts";

const ADA = { playerToken: "the-token-of-one-browser" };
const PATIENCE = { timeout: 30_000 };

/** Each hero finds 5 gold as it appears, and adds 1 to `found`. */
function files(gold = {}, win = []) {
  const counters = { gold: { per: "player", start: 10, keep: "forever", ...gold }, found: { keep: "room" }, lost: {} };
  const actions = [
    { action: "change_counter", name: "gold", amount: 5 },
    ...["found", "lost"].map((name) => ({ action: "change_counter", name })),
  ];
  return {
    ...game("walk", { counters }, { one: { ...level(), win }, two: level() }),
    "walk/objects/all.json": PRESETS.map((preset) =>
      preset.name === "hero" ? { ...preset, onSpawn: { actions } } : preset,
    ),
  };
}

const goldOf = (client) => worldOf(client).seats[client.me()?.seat]?.counters.get("gold");
const statusOf = (client) => client.heard("progress").at(-1)?.status;
const until = (condition) => vi.waitUntil(condition, PATIENCE);
const saved = (client, saves = 1) =>
  until(
    () =>
      client.heard("progress").filter(({ status }) => status === "saving").length >= saves &&
      statusOf(client) === "saved",
  );

test("a room's counters go on to the next level, and are in its replay, a late joiner's too", async () => {
  const { server, create, joinByCode } = await serve({ files: files({}, "found >= 4") });
  const first = await create(ADA);
  await saved(first);
  await first.room.leave();

  const bob = await create();
  await until(() => goldOf(bob) === 15);
  for (const gold of [20, 25]) {
    bob.room.send("restart");
    await until(() => goldOf(bob) === gold);
  }
  expect(Object.fromEntries(worldOf(bob).counters)).toEqual({ found: 3, lost: 1 });
  await joinByCode(bob.code, ADA);
  const { replay } = await replayStatusOf(bob);
  const recorded = await roomOf(bob).services.archive.open(replay);
  expect(recorded.replay.kept.level).toEqual({ found: 2 });
  expect(recorded.replay.arrivals.map(({ counters }) => counters)).toEqual([{ gold: 20 }, { gold: 15 }]);
  expect(check(await download(server, replay)).difference).toBeUndefined();
});

test("progress survives kill -9 and a new version of the game", async () => {
  const data = scratch();
  const killed = await spawnServer([scratch(files()), "--data", data]);
  onTestFinished(() => killed.stop());
  await saved(await seated(new Client(killed.url).create("game", { game: "walk", ...ADA })));
  await killed.stop("SIGKILL");

  const ada = await (await serve({ files: files({ start: 0, max: 99 }), data })).create(ADA);
  await saved(ada);
  expect(goldOf(ada)).toBe(20);
});

test("what two tabs find adds up", async () => {
  const { create } = await serve({ files: files() });
  const one = await create(ADA);
  await saved(one);
  await saved(await create(ADA));
  one.room.send("restart");
  await saved(one, 2);
  const third = await create(ADA);
  await saved(third);
  expect(goldOf(third)).toBe(30);
});

test.each([1, 2])("a player can start afresh, in a room of %i", async (players) => {
  const { create, joinByCode } = await serve({ files: files() });
  const ada = await create({ ...ADA, level: "two" });
  await saved(ada);
  ada.room.send("restart");
  await saved(ada, 2);
  if (players > 1) await joinByCode(ada.code);
  ada.room.send("resetProgress");
  await saved(ada, 3);
  expect([ada.heard("progressReset"), goldOf(ada)]).toEqual([[{ done: true }], 15]);
  expect(worldOf(ada).level.data.level.id).toBe(players > 1 ? "two" : "one");
});

test("while the database is away play goes on, and what was stored is not overwritten", async () => {
  const data = scratch();
  const file = join(data, "romp.sqlite");
  const { create } = await serve({ files: files(), data });
  const before = await create(ADA);
  await saved(before);
  const stored = readFileSync(file);
  writeFileSync(file, "Something has overwritten the database.".repeat(1000));
  before.room.send("restart");
  await until(() => statusOf(before) === "failing");

  const during = await create(ADA);
  await until(() => statusOf(during) === "unavailable" && goldOf(during) === 15);
  during.room.send("resetProgress");
  await until(() => during.heard("progressReset").length > 0);
  expect(during.heard("progressReset")).toEqual([{ done: false }]);

  writeFileSync(file, stored);
  await until(() => statusOf(before) === "saved");
  const after = await create(ADA);
  await saved(after);
  expect(goldOf(after)).toBe(25);
});
