import { join } from "node:path";
import { sql } from "kysely";
import { expect, test, vi } from "vitest";
import { connect } from "../../../../server/storage/connect.ts";
import { locationOf } from "../../../../server/storage/location.ts";
import { Playback } from "../../../../shared/room/recording/playback.ts";
import { hashWorld } from "../../../../shared/simulation/state/hash.ts";
import { bitOf } from "../../../../shared/simulation/world/input.ts";
import { SIMULATION_VERSION } from "../../../../shared/simulation/world/versions.ts";
import {
  endingIn,
  game,
  refusalOf,
  replayStatusOf,
  roomOf,
  serve,
  skipSeconds,
  worldOf,
} from "../../colyseus/harness.ts";
import { metric } from "../../http/fixture.ts";
import { check, dash, download, getJson, HERO, scratch } from "../replays/rounds.ts";
import { journaled, until } from "./fixture.ts";

const files = dash({ goalAt: 400 });

/** Stops a server as SIGTERM does, and starts another on its data. */
async function restart({ server }, options) {
  await server.close();
  return serve(options);
}

function runRight(client, ticks) {
  const { round } = roomOf(client).room.flow;
  const { queue } = round.controls.get(client.me().seat);
  queue.apply = (player) => Object.assign(player, { inputCount: 1 }).inputs.fill(bitOf(round.world, "right"));
  skipSeconds(client, ticks / 60);
  delete queue.apply;
}

async function query(data, ask) {
  const db = await connect(locationOf({ data }));
  return ask(db).finally(() => db.destroy());
}

test("a match goes on from its very tick, in its own version of the game, and its replay is whole", async () => {
  const data = scratch();
  const first = await serve({ files, data, drainSeconds: 600 });
  const ada = await first.create({ game: "dash", name: "Ada", private: true });
  const bo = await first.joinByCode(ada.code, { name: "Bo" });
  runRight(bo, 60);
  await journaled(first.server);
  runRight(bo, 30);
  const [world, { version, players }] = [worldOf(ada), bo.state()];

  const second = await restart(first, { files: dash({ goalAt: 64, hero: HERO.replace("rect", "path") }), data });
  expect([await ada.closed, ada.heard("restarting")]).toEqual(["server_restarting", [{ seconds: 0, resumes: true }]]);
  expect(await refusalOf(second.sdk.reconnect(`${ada.code}:wrong`))).toBe("seat_expired");
  const ticked = vi.spyOn(Playback.prototype, "tick");
  const boAgain = await second.reconnect(bo.room.reconnectionToken);
  expect(ticked).not.toHaveBeenCalled();
  ticked.mockRestore();
  expect(hashWorld(worldOf(boAgain))).toBe(hashWorld(world));
  expect(boAgain.state()).toMatchObject({ code: ada.code, version, private: true, host: ada.id, phase: "countdown" });
  expect(boAgain.state().players).toEqual({ ...players, [ada.id]: { ...players[ada.id], connected: false } });
  expect(await (await fetch(`${second.server.url}games/dash/assets/hero.svg?v=${version}`)).text()).toBe(HERO);

  skipSeconds(boAgain, 3.5);
  expect(worldOf(boAgain).tick).toBe(world.tick);
  await second.reconnect(ada.room.reconnectionToken);
  expect(await refusalOf(second.sdk.reconnect(ada.room.reconnectionToken))).toBe("seat_expired");
  runRight(boAgain, 600);
  const { replay } = await replayStatusOf(boAgain);
  const checked = check(await download(second.server, replay));
  expect([checked.difference, checked.replay.arrivals.map(({ name }) => name)]).toEqual([undefined, ["Ada", "Bo"]]);

  await journaled(second.server);
  const third = await restart(second, { files, data });
  expect((await third.reconnect(boAgain.room.reconnectionToken)).state()).toMatchObject({ phase: "results", replay });
  expect(await getJson(third.server, `api/records?version=${version}`)).toMatchObject([{ replay }]);
});

test("a lobby keeps its choices, and whom the host removed", async () => {
  const options = { files: game("walk", { mode: "versus", teams: [{ name: "a" }, { name: "b" }] }), data: scratch() };
  const first = await serve(options);
  const pest = { playerToken: "the-token-of-one-browser" };
  const ada = await first.create({ lobby: true });
  ada.room.send("remove", { id: (await first.joinByCode(ada.code, pest)).id });
  ada.room.send("level", { level: "two" });
  ada.room.send("computers", { count: 2, skill: "hard" });
  ada.room.send("team", { team: 1 });
  ada.room.send("ready", { ready: true });
  await until(() => ada.me().ready);
  const before = ada.state();

  const second = await restart(first, options);
  const back = await second.reconnect(ada.room.reconnectionToken);
  expect(back.state()).toEqual(before);
  expect(await refusalOf(second.sdk.joinById(ada.code, pest))).toBe("removed");
  back.room.send("start");
  await until(() => back.state().phase === "countdown");
});

test("those who are back play on without someone who stays away, and the journal goes with the room", async () => {
  const options = { files: game("walk"), data: scratch() };
  const first = await serve(options);
  const [ada, bo] = [await first.join(), await first.join()];
  const second = await restart(first, options);
  const back = await second.reconnect(bo.room.reconnectionToken);
  const { tick } = worldOf(back);
  skipSeconds(back, 14);
  expect(worldOf(back).tick).toBeGreaterThan(tick);
  const { room } = roomOf(back);
  room.dismiss(room.roster.find(ada.id), "seat_expired");
  await until(() => back.state().host === bo.id);
  await back.room.leave();
  await until(async () => (await metric(second.server.url, "romp_rooms")) === 0);
  await second.server.close();
  const rows = await query(options.data, (db) => db.selectFrom("romp_journals").select(["status", "state"]).execute());
  expect(rows).toEqual([{ status: "closed", state: "" }]);
});

test("a plugin's own state comes back from the inputs, and without the plugin the room ends with a reason", async () => {
  const counts = [];
  const setup = ({ onTick }) => {
    const count = counts.push(0) - 1;
    onTick(() => counts[count]++);
  };
  const plugins = [{ systems: [{ name: "count", phase: "behaviour", setup }] }];
  const options = { files: game("walk"), data: scratch() };
  const first = await serve({ ...options, plugins });
  const [ada, bo] = [await first.join(), await first.join()];
  skipSeconds(ada, 20);
  const world = worldOf(ada);
  const second = await restart(first, { ...options, plugins });
  const back = await second.reconnect(ada.room.reconnectionToken);
  expect(counts.filter((count) => count > 0)).toEqual([world.tick, world.tick]);

  const third = await restart(second, options);
  for (const { room } of [back, bo])
    expect(await refusalOf(third.sdk.reconnect(room.reconnectionToken))).toBe("room_lost");
});

test("a room that is playing ticks on while a long round is run again", async () => {
  /** For each tick, which world it was of. */
  const order = [];
  let worlds = 0;
  let tickMs = 0;
  const setup = ({ onTick }) => {
    const world = worlds++;
    onTick(() => {
      order.push(world);
      for (const end = performance.now() + tickMs; performance.now() < end; );
    });
  };
  const plugins = [{ systems: [{ name: "slow", phase: "behaviour", setup }] }];
  const options = { files: game("walk"), data: scratch(), plugins };
  const first = await serve(options);
  const ada = await first.join();
  skipSeconds(ada, 10);
  const world = worldOf(ada);
  const second = await restart(first, options);
  order.length = 0;
  await second.create();
  await until(() => order.length > 0);
  const [playing] = order;
  tickMs = 1;
  await second.reconnect(ada.room.reconnectionToken);
  const rerun = order.flatMap((of, index) => (of === playing ? [] : [index]));
  expect(order.slice(rerun[0], rerun[world.tick - 1])).toContain(playing);
});

/** Changes what the one journal says of its room, as another version of Romp might have written it. */
function rewriteJournal(data, change) {
  return query(data, async (db) => {
    const saved = JSON.parse((await db.selectFrom("romp_journals").select("state").executeTakeFirst()).state);
    change(saved);
    await db
      .updateTable("romp_journals")
      .set({ state: JSON.stringify(saved) })
      .execute();
  });
}

test("a room keeps its version of the simulation in later rounds", async () => {
  const options = { files: game("walk", {}, { one: endingIn("goal") }), data: scratch() };
  const first = await serve(options);
  const ada = await first.create({ lobby: true });
  await first.server.close();
  await rewriteJournal(options.data, ({ flow }) => Object.assign(flow, { simulationVersion: 1 }));
  const second = await serve(options);
  const back = await second.reconnect(ada.room.reconnectionToken);
  back.room.send("start");
  const { replay, difference } = check(await download(second.server, (await replayStatusOf(back)).replay));
  expect([difference, replay.simulationVersion]).toEqual([undefined, 1]);
  expect(worldOf(await second.create()).simulationVersion).toBe(SIMULATION_VERSION);
});

test("a room from a newer Romp ends with a reason", async () => {
  const options = { files: game("walk"), data: scratch() };
  const first = await serve(options);
  const ada = await first.join();
  await first.server.close();
  await rewriteJournal(options.data, ({ flow }) => flow.simulationVersion++);
  const second = await serve(options);
  expect(await refusalOf(second.sdk.reconnect(ada.room.reconnectionToken))).toBe("room_lost");
});

test("a room that misses a request for a seat, as one that is moving can, is asked again", async () => {
  const { join, reconnect } = await serve();
  const ada = await join();
  vi.spyOn(roomOf(ada), "checkReconnectionToken").mockReturnValueOnce(new Promise(() => {}));
  expect((await reconnect(ada.room.reconnectionToken)).id).toBe(ada.id);
});

test("a copy of the SQLite file, made in mid-play as the manual says, is whole and can be served", async () => {
  const [data, backup] = [scratch(), scratch()];
  const first = await serve({ files, data });
  const ada = await first.create({ game: "dash" });
  runRight(ada, 600);
  const { replay } = await replayStatusOf(ada);
  await journaled(first.server);
  await query(data, (db) => sql`vacuum into ${join(backup, "romp.sqlite")}`.execute(db));
  await journaled(first.server);
  const second = await restart(first, { files, data: backup });
  expect(check(await download(second.server, replay)).difference).toBeUndefined();
});

test("a journal that no one comes back to is dropped", async () => {
  const options = { files: game("walk"), data: scratch(), limits: { journalSeconds: 0.001 } };
  const first = await serve(options);
  const ada = await first.join();
  await first.server.close();
  await query(options.data, (db) => db.updateTable("romp_journals").set({ written_at: 0 }).execute());
  const second = await serve(options);
  expect(await refusalOf(second.sdk.reconnect(ada.room.reconnectionToken))).toBe("seat_expired");
  const entries = () => query(options.data, (db) => db.selectFrom("romp_journal_entries").selectAll().execute());
  await until(async () => (await entries()).length === 0);
});

test.for([
  ["in memory", () => ({})],
  ["with the database away", () => ({ data: join(scratch({ file: "" }), "file", "data") })],
  ["past the limit on a replay", () => ({ data: scratch(), limits: { replayBytes: 1 } })],
])("%s, a room counts as unprotected, and is drained", async ([, options]) => {
  const { server, join } = await serve(options());
  const ada = await join();
  skipSeconds(ada, 1);
  await until(async () => (await metric(server.url, "romp_unprotected_rooms")) === 1);
  const closed = server.close(600);
  await until(() => ada.heard("restarting").length > 0);
  expect(ada.heard("restarting")).toEqual([{ seconds: 600 }]);
  const { tick } = worldOf(ada);
  await until(() => worldOf(ada).tick > tick);
  await ada.room.leave();
  await closed;
});
