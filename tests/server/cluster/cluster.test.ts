import { rmSync } from "node:fs";
import { join } from "node:path";
import { Client } from "@colyseus/sdk";
import { Redis } from "ioredis";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { findProgram } from "../../support/programs.ts";
import { startRedis } from "../../support/redis.ts";
import { freePort, type Running, spawnServer, startServer, writeFiles } from "../../support/server.ts";
import { ask, getJson, matchmake, meadow, metric, namesIn, play } from "../http/fixture.ts";

const program = findProgram("redis");

describe.skipIf(!program)("two processes on one Redis", () => {
  // Both have the same meadow, and each its own version of the hill.
  const folder = writeFiles({
    ...meadow("a/meadow"),
    ...meadow("b/meadow"),
    ...meadow("a/hill", { gravity: 100 }),
    ...meadow("b/hill", { gravity: 200 }),
  });
  let redis: Running;
  let a: Running;
  let b: Running;

  async function startProcess(games) {
    const port = await freePort();
    const args = ["--port", `${port}`, "--redis", redis.url, "--public-address", `127.0.0.1:${port}`];
    return spawnServer([join(folder, games), ...args]);
  }

  const codesAt = async ({ url }) => (await getJson(`${url}api/rooms`)).map((room) => room.code);
  const readiness = async ({ url }) => (await ask(url, "readyz")).status;

  async function expectPlaying(server, room) {
    const ticks = await metric(server.url, "romp_room_tick_seconds_count");
    await expect.poll(() => metric(server.url, "romp_room_tick_seconds_count")).toBeGreaterThan(ticks + 10);
    await new Promise((resolve) => room.ping(resolve));
  }

  beforeAll(async () => {
    redis = await startRedis(program, await freePort());
    [a, b] = await Promise.all([startProcess("a"), startProcess("b")]);
  });

  afterAll(async () => {
    await Promise.all([a?.stop(), b?.stop(), redis?.stop()]);
    rmSync(folder, { recursive: true });
  });

  test("lists, counts, quick play, codes and reconnection reach a room on the other process", async () => {
    const host = await play(a.url, { name: "Ada" });
    await expect.poll(() => codesAt(b)).toEqual([host.roomId]);
    await play(b.url, { name: "Bo" });
    const guest = await play(b.url, { name: "Cy" }, "joinById", host.roomId);
    await expect.poll(() => namesIn(host)).toEqual(["Ada", "Bo", "Cy"]);
    await expect
      .poll(() => getJson(`${b.url}api/games`))
      .toContainEqual(expect.objectContaining({ id: "meadow", players: 3 }));
    expect(await metric(b.url, "romp_rooms")).toBe(0);

    const { reconnectionToken, sessionId } = guest;
    guest.connection.close(3000);
    await expect.poll(() => host.state.players.get(sessionId).connected).toBe(false);
    const back = await new Client(b.url).reconnect(reconnectionToken);
    back.onMessage("*", () => {});
    onTestFinished(() => back.leave());
    expect(back.sessionId).toBe(sessionId);
    await expect.poll(() => host.state.players.get(sessionId).connected).toBe(true);
  });

  test("quick play never mixes two versions of a game", async () => {
    const first = await play(a.url, { game: "hill" });
    await expect.poll(() => codesAt(b)).toContain(first.roomId);
    const second = await play(b.url, { game: "hill" });
    expect(second.roomId).not.toBe(first.roomId);
    expect(second.state.version).not.toBe(first.state.version);
  });

  test("rooms play through a Redis restart, and are listed and joined again after it", async () => {
    const room = await play(a.url, { name: "Ada" }, "create");
    const leaver = await play(a.url, { name: "Bo" }, "joinById", room.roomId);
    await redis.stop();
    await expect.poll(() => readiness(a)).toBe(503);
    await leaver.leave();
    await expect.poll(() => namesIn(room)).toEqual(["Ada"]);
    await expectPlaying(a, room);
    expect((await ask(a.url, "healthz")).status).toBe(200);
    expect((await ask(a.url, "api/games")).status).toBe(200);
    expect((await matchmake(a.url, "create/game", { game: "meadow" })).json.error).toMatch(/^server_busy/);

    redis = await startRedis(program, redis.port);
    await expect.poll(() => Promise.all([a, b].map(readiness))).toEqual([200, 200]);
    await expect
      .poll(() => getJson(`${b.url}api/rooms`))
      .toContainEqual(expect.objectContaining({ code: room.roomId, players: 1 }));
    await play(b.url, { name: "Cy" }, "joinById", room.roomId);
    await expect.poll(() => namesIn(room)).toEqual(["Ada", "Cy"]);
  });

  test("a closed room that an old snapshot brings back leaves the list again", async () => {
    const direct = new Redis(redis.url);
    onTestFinished(() => direct.disconnect());
    const room = await play(a.url, {}, "create");
    const listing = JSON.parse(await direct.hget("roomcaches", room.roomId));
    await direct.hset("roomcaches", "GHOST", JSON.stringify({ ...listing, roomId: "GHOST", createdAt: new Date(1) }));
    await expect.poll(() => direct.hexists("roomcaches", "GHOST")).toBe(0);
    expect(await direct.hexists("roomcaches", room.roomId)).toBe(1);
  });

  test("killing one leaves the other playing and taking joins, and the dead one's players get a reason", async () => {
    const survivor = await play(a.url, {}, "create");
    const victim = await play(b.url, {}, "create");
    await expect.poll(() => codesAt(a)).toContain(victim.roomId);
    await b.stop("SIGKILL");

    expect(await victim.closed).toBe(1006);
    await expectPlaying(a, survivor);
    await expect.poll(() => codesAt(a)).not.toContain(victim.roomId);
    await expect(new Client(a.url).reconnect(victim.reconnectionToken)).rejects.toThrow("seat_expired");
    await expect(play(a.url, {}, "joinById", victim.roomId)).rejects.toThrow("room_not_found");
    expect((await play(a.url)).state.game).toBe("meadow");
  });

  test("a Redis that hangs is noticed, and the process still tells its players and exits 0", async () => {
    const room = await play(a.url, {}, "create");
    redis.child.kill("SIGSTOP");
    await expect.poll(() => readiness(a)).toBe(503);
    expect(await a.stop("SIGINT")).toBe(0);
    expect(await room.closed).toBe(4001);
  });

  test("a wrong address or password is reported at start, without the password", async () => {
    const locked = await startRedis(program, await freePort(), "--requirepass", "right");
    onTestFinished(() => locked.stop());
    const start = () => startServer({ games: [join(folder, "a")], redis: `redis://:hunter2@127.0.0.1:${locked.port}` });
    await expect(start()).rejects.toThrow(/^Cannot use Redis at 127\.0\.0\.1:\d+: WRONGPASS/);
    await locked.stop();
    await expect(start()).rejects.toThrow(/^Cannot use Redis at 127\.0\.0\.1:\d+: connect ECONNREFUSED/);
  });
});
