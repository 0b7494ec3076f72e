import { createRequire } from "node:module";
import { sep } from "node:path";
import { Redis } from "ioredis";
import { expect, onTestFinished, test, vi } from "vitest";
import { RedisHealth } from "../../../server/cluster/redis-health.ts";
import { SharedPresence } from "../../../server/cluster/redis-presence.ts";
import { findProgram } from "../../support/programs.ts";
import { startRedis } from "../../support/redis.ts";
import { freePort } from "../../support/server.ts";
import { getJson, play, serveMeadow } from "../http/fixture.ts";

/** An app with its own ws or ioredis leaves Romp with one copy and Colyseus with another. Romp gets the second. */
async function secondCopy(name, importFirst) {
  await importFirst();
  const require = createRequire(import.meta.url);
  for (const path of Object.keys(require.cache))
    if (path.includes(`${sep}node_modules${sep}${name}${sep}`)) delete require.cache[path];
  return require(name);
}

vi.mock("ws", async (first) => ({ WebSocket: await secondCopy("ws", first) }));
vi.mock("ioredis", async (first) => {
  await import("@colyseus/redis-presence");
  return { Redis: await secondCopy("ioredis", first) };
});

const program = findProgram("redis");

test("players join beside a second copy of ws", async () => {
  const server = await serveMeadow();
  expect((await play(server.url)).state.game).toBe("meadow");
});

test.skipIf(!program)("the Redis that was named is used beside a second copy of ioredis", async () => {
  const redis = await startRedis(program, await freePort());
  onTestFinished(() => redis.stop());
  // Checked before anything connects, so that a fault cannot reach another Redis.
  const { options } = new Redis(`${redis.url}/2`, { lazyConnect: true });
  const { pub, sub } = new SharedPresence(options, new RedisHealth(console));
  expect(pub).not.toBeInstanceOf(Redis);
  for (const connection of [pub, sub]) expect(connection.options).toMatchObject({ port: redis.port, db: 2 });

  const server = await serveMeadow({ redis: `${redis.url}/2` });
  const { roomId } = await play(server.url);
  await expect.poll(() => getJson(`${server.url}api/rooms`)).toMatchObject([{ code: roomId }]);
});
