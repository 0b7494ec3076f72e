import { Client } from "@colyseus/sdk";
import { describe, expect, onTestFinished, test } from "vitest";
import { connect } from "../../../server/storage/connect.ts";
import { locationOf } from "../../../server/storage/location.ts";
import { startPostgres } from "../../support/postgres.ts";
import { findProgram } from "../../support/programs.ts";
import { startRedis } from "../../support/redis.ts";
import { freePort, spawnServer } from "../../support/server.ts";
import { metric } from "../http/fixture.ts";
import { check, download, scratch } from "../replay/rounds.ts";
import { game, level, PRESETS, refusalOf, seated } from "../rooms/harness.ts";
import { journalEvents, journaled, returnTo, until } from "./fixture.ts";

const redisProgram = findProgram("redis");
const postgresProgram = findProgram("postgres");

/** Each hero finds 5 gold as it appears. The level is won once two have. */
const counters = { gold: { per: "player", start: 10, keep: "forever" }, heroes: {} };
const actions = [
  { action: "change_counter", name: "gold", amount: 5 },
  { action: "change_counter", name: "heroes" },
];
const games = scratch({
  ...game("walk", { counters }, { one: { ...level(), win: "heroes >= 2" } }),
  "walk/objects/all.json": PRESETS.map((preset) =>
    preset.name === "hero" ? { ...preset, onSpawn: { actions } } : preset,
  ),
});
const ADA = { game: "walk", name: "Ada", lobby: true, playerToken: "the-token-of-one-browser" };

async function start(...args) {
  const server = await spawnServer([games, ...args]);
  onTestFinished(() => server.stop());
  return server;
}

async function startMatch(server) {
  const ada = await seated(new Client(server.url).create("game", ADA));
  ada.room.send("start");
  await until(() => ada.state().phase === "playing");
  await journaled(server);
  return ada;
}

/** Ends the round, and checks that it and Ada's gold were saved once. */
async function finish(server, ada, location) {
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

test("after kill -9, a server on the same data has the room again", async () => {
  const data = scratch();
  const killed = await start("--data", data);
  const ada = await startMatch(killed);
  await killed.stop("SIGKILL");
  const server = await start("--data", data);
  const back = await returnTo(server, ada);
  expect([back.id, back.code]).toEqual([ada.id, ada.code]);
  await finish(server, back, { data });
}, 120_000);

test("a room that kills its process twice is ended with a reason", async () => {
  const plugin = `export default { systems: [{ name: "fatal", phase: "input", setup: ({ onTick }) => onTick(() => {
    if (process.env.FATAL) process.kill(process.pid, "SIGKILL"); }) }] };`;
  const args = [games, "--data", scratch(), "--plugin", `${scratch({ "fatal.mjs": plugin })}/fatal.mjs`];
  const spawn = async (env) => {
    const server = await spawnServer(args, env);
    onTestFinished(() => server.stop());
    return server;
  };
  const [first, second, third] = await Promise.all([spawn({}), spawn({ FATAL: "1" }), spawn({ FATAL: "1" })]);
  const ada = await startMatch(first);
  await first.stop("SIGKILL");
  await expect(returnTo(second, ada)).rejects.toThrow();
  await second.exited;
  expect(await refusalOf(returnTo(third, ada))).toBe("room_lost");
  expect(await journalEvents(third, "not_restored")).toBe(1);
}, 120_000);

describe.skipIf(!redisProgram || !postgresProgram)("on Redis and PostgreSQL", () => {
  test("a frozen process loses its room to another, and gives it up when it wakes; SIGTERM hands it back", async () => {
    const [redis, postgres] = await Promise.all([
      startRedis(redisProgram, await freePort()),
      startPostgres(postgresProgram),
    ]);
    onTestFinished(() => Promise.all([redis.stop(), postgres.close()]));
    const database = await postgres.newDatabase();
    const startProcess = async () => {
      const port = await freePort();
      return start(
        "--port",
        `${port}`,
        "--public-address",
        `127.0.0.1:${port}`,
        "--redis",
        redis.url,
        "--database",
        database,
      );
    };
    const [a, b] = await Promise.all([startProcess(), startProcess()]);
    const ada = await startMatch(a);

    a.child.kill("SIGSTOP");
    const onB = await returnTo(b, ada);
    expect(await metric(b.url, "romp_rooms")).toBe(1);
    a.child.kill("SIGCONT");
    await ada.closed;
    await until(async () => (await metric(a.url, "romp_rooms")) === 0);
    expect(await journalEvents(a, "taken_over")).toBe(1);

    expect(await b.stop("SIGTERM")).toBe(0);
    expect(onB.heard("restarting")).toEqual([{ seconds: 0, resumes: true }]);
    const onA = await returnTo(a, onB);
    expect(onA.id).toBe(ada.id);
    await finish(a, onA, { database });
  }, 120_000);
});
