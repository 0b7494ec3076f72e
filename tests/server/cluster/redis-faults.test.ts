import { once } from "node:events";
import { connect, createServer } from "node:net";
import { Client } from "@colyseus/sdk";
import { Redis } from "ioredis";
import { describe, expect, onTestFinished, test } from "vitest";
import { findProgram } from "../../support/programs.ts";
import { startRedis } from "../../support/redis.ts";
import { freePort } from "../../support/server.ts";
import { ask, getJson, matchmake, namesIn, play, serveMeadow } from "../http/fixture.ts";

// The server runs in this process, as in an app that embeds it, so an unhandled rejection fails the test.

const program = findProgram("redis");

async function ownRedis(...args) {
  const redis = await startRedis(program, await freePort(), ...args);
  const connection = () => {
    const client = new Redis(redis.url);
    onTestFinished(() => client.disconnect());
    return client;
  };
  onTestFinished(() => redis.stop());
  return { url: redis.url, port: redis.port, admin: connection(), connection };
}

const readiness = async ({ url }) => (await ask(url, "readyz")).status;
const setting = (name, on, off) => ({
  begin: ({ admin }) => admin.config("SET", name, on),
  end: ({ admin }) => admin.config("SET", name, off),
});

const FAULTS = {
  OOM: setting("maxmemory", 1, 0),
  NOREPLICAS: setting("min-replicas-to-write", 1, 0),
  BUSY: {
    // The script waits on the clock, and ends by itself if the test does not end it.
    begin: ({ connection }) =>
      void connection()
        .eval("local stop = redis.call('time')[1] + 20 while redis.call('time')[1] + 0 < stop do end", 0)
        .catch(() => {}),
    end: ({ admin }) => admin.script("KILL"),
  },
};

describe.skipIf(!program)("Redis", () => {
  test.for(Object.keys(FAULTS))("that answers %s stops joins alone, and only while it does", async (name) => {
    const redis = await ownRedis("--busy-reply-threshold", "10");
    const server = await serveMeadow({ redis: redis.url });
    const staying = await play(server.url, { name: "Ada" }, "create");
    const leaver = await play(server.url, { name: "Bo" }, "joinById", staying.roomId);
    const closing = await play(server.url, {}, "create");

    await FAULTS[name].begin(redis);
    await expect.poll(() => readiness(server)).toBe(503);
    expect((await ask(server.url, "api/rooms")).status).toBe(200);
    expect((await matchmake(server.url, "create/game", { game: "meadow" })).json.error).toMatch(/^server_busy/);
    await Promise.all([leaver.leave(), closing.leave()]);
    await expect.poll(() => server.rooms.counts()).toMatchObject({ rooms: 1, players: 1 });

    await FAULTS[name].end(redis);
    await expect.poll(() => readiness(server)).toBe(200);
    await expect.poll(() => getJson(`${server.url}api/rooms`)).toMatchObject([{ code: staying.roomId, players: 1 }]);
    await expect.poll(() => redis.admin.pubsub("CHANNELS", "$*")).toEqual([`$${staying.roomId}`]);
    await play(server.url, { name: "Cy" }, "joinById", staying.roomId);
    await expect.poll(() => namesIn(staying)).toEqual(["Ada", "Cy"]);
  });

  test("that is full lets a dropped player return, and is named as the reason that a process cannot start", async () => {
    const redis = await ownRedis();
    const server = await serveMeadow({ redis: redis.url });
    const room = await play(server.url);
    await FAULTS.OOM.begin(redis);
    await expect.poll(() => readiness(server)).toBe(503);
    room.connection.close(3000);
    await room.closed;
    const back = await new Client(server.url).reconnect(room.reconnectionToken);
    expect(back.sessionId).toBe(room.sessionId);
    await back.leave();
    await server.close();
    await expect(serveMeadow({ redis: redis.url })).rejects.toThrow(/^Cannot use Redis at .*: OOM/);
  });

  test("is connected to afresh when only the subscriber's connection goes silent", async () => {
    const redis = await ownRedis();
    const subscribers = [];
    const proxy = createServer((near) => {
      const far = connect(redis.port, "127.0.0.1");
      for (const socket of [near, far]) socket.on("error", () => {});
      near.on("data", (bytes) => /subscribe/.test(bytes) && !subscribers.includes(far) && subscribers.push(far));
      near.pipe(far).pipe(near);
    }).listen(0, "127.0.0.1");
    onTestFinished(() => void proxy.close());
    await once(proxy, "listening");
    const server = await serveMeadow({ redis: `redis://127.0.0.1:${proxy.address().port}` });

    subscribers[0].unpipe();
    await expect.poll(() => subscribers.length).toBe(2);
    await expect.poll(() => readiness(server)).toBe(200);
  });

  test("keeps the channels of one database from the deployments in others", async () => {
    const { url, admin } = await ownRedis();
    const server = await serveMeadow({ redis: `${url}/3` });
    const { roomId } = await play(server.url);
    expect(await admin.publish(`$${roomId}`, "[]")).toBe(0);
    expect((await admin.pubsub("CHANNELS")).sort()).toEqual([`3:$${roomId}`, expect.stringMatching(/^3:p:/)]);
    expect(await admin.exists("roomcaches")).toBe(0);
  });
});
