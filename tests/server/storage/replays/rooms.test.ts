import { describe, expect, test, vi } from "vitest";
import { xOf } from "../../../../shared/protocol/entity-rows.ts";
import { GHOST_TICKS } from "../../../../shared/protocol/replays.ts";
import { createEngine } from "../../../../shared/simulation/engine/engine.ts";
import { bitOf } from "../../../../shared/simulation/world/input.ts";
import { defineSystem } from "../../../../shared/simulation/world/system.ts";
import { writeFiles } from "../../../support/server.ts";
import {
  refusalOf,
  replayStatusOf,
  roomOf,
  seated,
  serve,
  skipSeconds,
  watching,
  worldOf,
} from "../../colyseus/harness.ts";
import { check, dash, download, getJson, HERO } from "./rounds.ts";

/** Wins the race after standing still for two seconds, and gives the replay's id. */
async function race(client) {
  const { round } = roomOf(client).room.flow;
  skipSeconds(client, 2);
  round.controls.get(0).queue.apply = (player) => {
    Object.assign(player, { inputCount: 1 }).inputs[0] = bitOf(round.world, "right");
  };
  while (round.world.status === "playing") skipSeconds(client, 0.1);
  return (await replayStatusOf(client)).replay;
}

async function raced(options = {}) {
  const served = await serve({ files: dash(), ...options });
  const ada = await served.create({ game: "dash", name: "Ada" });
  const world = worldOf(ada);
  const id = await race(ada);
  const { version, record, saved } = ada.state();
  await ada.room.leave();
  return { ...served, id, world, version, record, saved };
}

async function viewerOf(sdk, replay) {
  const viewer = await seated(sdk.create("game", { replay }));
  const { frame } = watching(viewer);
  return { ...viewer, playback: () => viewer.heard("playback").at(-1), heroX: () => frame()?.focus?.x };
}

describe("a finished race", () => {
  test("is a record with a ghost, outlives an edit of its game, and cannot be written by a client", async () => {
    const { server, sdk, id, world, version, record, saved } = await raced();
    expect({ record, saved }).toEqual({ record: true, saved: "no" });
    const entry = { level: "one", board: "time", value: world.tick / 60, names: ["Ada"], replay: id };
    expect(await getJson(server, `api/records?version=${version}`)).toMatchObject([entry]);
    expect((await fetch(new URL("api/records", server.url), { method: "POST", body: "{}" })).status).toBe(404);

    writeFiles(dash({ goalAt: 300, hero: HERO.replace("rect", "rect fill='red'") }), server.folder);
    server.library.reload("dash");
    const edited = server.library.games.get("dash").version;
    expect(await getJson(server, `api/records?version=${edited}`)).toEqual([]);
    expect(check(await download(server, id)).difference).toBeUndefined();
    const art = (v) => fetch(new URL(`games/dash/assets/hero.svg?v=${v}`, server.url));
    expect(await (await art(version)).text()).toBe(HERO);
    expect((await art(version)).headers.get("content-security-policy")).toContain("sandbox");
    expect(await (await art(edited)).text()).toContain("red");

    const ghost = await getJson(server, `api/ghost?version=${version}&level=one`);
    expect(ghost).toHaveLength(Math.ceil(world.tick / GHOST_TICKS));
    expect(xOf(ghost.at(-1))).toBeGreaterThan(110);

    const viewer = await viewerOf(sdk, id);
    viewer.room.send("playback", { paused: false, speed: 4 });
    await expect.poll(() => viewer.playback()).toEqual({ tick: world.tick, paused: true, seeking: false, speed: 4 });
    await expect.poll(viewer.state).toMatchObject({ version, outcome: "won", players: { "seat-0": { name: "Ada" } } });
  });

  test("is watched in an unlisted room that seeks both ways, under the limits of any room", async () => {
    const { sdk, server, id, world, listed } = await raced({ limits: { roomsPerAddress: 1 } });
    await expect.poll(() => server.rooms.counts().rooms).toBe(0);
    const viewer = await viewerOf(sdk, id);
    await expect.poll(viewer.heroX).toBe(32);
    viewer.room.send("playback", { seek: 1e9 });
    await expect.poll(viewer.heroX).toBeGreaterThan(110);
    expect(viewer.playback().tick).toBe(world.tick);
    viewer.room.send("playback", { seek: 60 });
    await expect.poll(viewer.heroX).toBe(32);
    expect(viewer.playback()).toMatchObject({ tick: 60, paused: true });

    expect((await viewer.errorFor("playback", { speed: 1000 })).code).toBe("bad_message");
    expect((await viewer.errorFor("restart")).code).toBe("bad_message");
    expect(await listed()).toEqual([]);
    expect(await refusalOf(sdk.joinById(viewer.code))).toBe("room_full");
    expect(await refusalOf(sdk.create("game", { replay: id }))).toBe("too_many_rooms");
    expect(await refusalOf(sdk.joinOrCreate("game", { replay: id }))).toBe("bad_request");
    for (const replay of ["abc123", "", "' or 1=1 --\0"])
      expect(await refusalOf(sdk.create("game", { replay }))).toBe("replay_not_found");
  });
});

test("a round that a reload carried over is not recorded", async () => {
  const { server, create } = await serve({ files: dash() });
  const ada = await create({ game: "dash" });
  writeFiles(dash({ goalAt: 32 }), server.folder);
  server.library.reload("dash");
  await expect.poll(() => ada.state().phase).toBe("results");
  expect(ada.state().replay).toBe("");
  ada.room.send("next");
  await ada.roundTrip();
  await replayStatusOf(ada);
  const records = await getJson(server, `api/records?version=${ada.state().version}`);
  expect(records.map(({ replay }) => replay)).toEqual([ada.state().replay]);
});

test("a room that crashes logs a replay that reproduces the crash, and names the plugin that it needs", async () => {
  const fuse = defineSystem({
    name: "fuse",
    setup: ({ world, onTick }) =>
      onTick(() => {
        if (world.players.length === 2 && world.tick % 7 === 0) throw new Error(`Bang at ${world.tick}`);
      }),
  });
  let log = "";
  const stderr = vi.spyOn(process.stderr, "write").mockImplementation((line) => {
    log += line;
    return true;
  });
  const plugins = [{ systems: [fuse] }];
  const { server, sdk, create } = await serve({ files: dash(), plugins, logLevel: "error" });
  const ada = await create({ game: "dash" });
  await sdk.joinById(ada.code);
  expect(await ada.closed).toBe("room_crashed");
  await expect.poll(() => log).toMatch(/api\/replays\/\w+\/file/);
  stderr.mockRestore();

  const bytes = await download(server, log.match(/api\/replays\/(\w+)/)[1]);
  const { crash, difference } = check(bytes, createEngine(plugins));
  expect(difference).toBeUndefined();
  expect(crash.error.message).toBe(log.match(/Bang at \d+/)[0]);
  expect(check(bytes).difference.message).toContain("a plugin that adds system fuse");
});
