// One match, in servers that are processes of their own.
import { Client } from "@colyseus/sdk";
import { expect, onTestFinished } from "vitest";
import { connect } from "../../../../server/storage/connect.ts";
import { locationOf } from "../../../../server/storage/location.ts";
import { spawnServer } from "../../../support/server.ts";
import { game, level, PRESETS, seated } from "../../colyseus/harness.ts";
import { check, download, scratch } from "../replays/rounds.ts";
import { journaled, until } from "./fixture.ts";

/** Each hero finds 5 gold as it appears. The level is won once two have. */
const counters = { gold: { per: "player", start: 10, keep: "forever" }, heroes: {} };
const actions = [
  { action: "change_counter", name: "gold", amount: 5 },
  { action: "change_counter", name: "heroes" },
];
export const games = scratch({
  ...game("walk", { counters }, { one: { ...level(), win: "heroes >= 2" } }),
  "walk/objects/all.json": PRESETS.map((preset) =>
    preset.name === "hero" ? { ...preset, onSpawn: { actions } } : preset,
  ),
});
const ADA = { game: "walk", name: "Ada", lobby: true, playerToken: "the-token-of-one-browser" };

export async function start(...args) {
  const server = await spawnServer([games, ...args]);
  onTestFinished(() => server.stop());
  return server;
}

export async function startMatch(server) {
  const ada = await seated(new Client(server.url).create("game", ADA));
  ada.room.send("start");
  await until(() => ada.state().phase === "playing");
  await journaled(server);
  return ada;
}

/** Ends the round, and checks that it and Ada's gold were saved once. */
export async function finish(server, ada, location) {
  await until(() => ada.state().phase === "playing");
  await seated(new Client(server.url).joinById(ada.code, { name: "Bo" }));
  await until(() => ada.state().saved === "yes" && ada.heard("progress").at(-1)?.status === "saved");
  const { replay, difference } = check(await download(server, ada.state().replay));
  expect([difference, replay.arrivals.map(({ name }) => name)]).toEqual([undefined, ["Ada", "Bo"]]);
  const db = await connect(locationOf(location));
  onTestFinished(() => db.destroy());
  expect(await db.selectFrom("romp_replays").select("id").execute()).toHaveLength(1);
  const [progress] = await db.selectFrom("romp_progress").select("counters").execute();
  expect(JSON.parse(progress.counters).gold).toBe(replay.arrivals[0].counters.gold + 5);
}
