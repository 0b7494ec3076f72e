import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Redis } from "ioredis";
import { SharedDriver } from "../../dist/server/cluster/redis-driver.js";
import { RedisHealth } from "../../dist/server/cluster/redis-health.js";
import { short } from "./measure.js";

const ROOMS = [1000, 12_500];
const READS = 20;
const WARM_UP_ROOMS = 200_000;

/** What a process pays to read the list of all rooms from Redis, as it does for each quick play and each new room. */
export async function* listing() {
  const folder = mkdtempSync(join(tmpdir(), "romp-redis-"));
  const path = join(folder, "socket");
  const redis = spawn("redis-server", ["--port", "0", "--unixsocket", path, "--save", ""], { cwd: folder });
  try {
    await once(redis, "spawn");
    for await (const text of redis.stdout.iterator({ destroyOnReturn: false }))
      if (/ready to accept/i.test(text)) break;
    const connection = new Redis({ path });
    const driver = new SharedDriver(connection, new RedisHealth(console));
    const times = [];
    for (const rooms of ROOMS) times.push(await msToRead(driver, rooms));
    await connection.quit();
    yield [`CPU to read the list of ${ROOMS.join(" and of ")} rooms`, `${times.map(short).join(" and ")} ms`];
  } catch (error) {
    if (error.code !== "ENOENT") throw error;
    yield ["CPU to read the list of rooms", "skipped: it needs redis-server"];
  } finally {
    redis.kill();
    rmSync(folder, { recursive: true });
  }
}

async function msToRead(driver, rooms) {
  const metadata = {
    game: "bramble-hop",
    version: "0123456789abcdef",
    level: "clover-meadow",
    host: "Brave Otter",
    players: 8,
    maxPlayers: 8,
    creator: "192.0.2.100",
  };
  for (let i = 0; i < rooms; i++) {
    const room = { name: "game", processId: "abcdefghi", clients: 8, locked: false, private: false };
    await driver.persist({ ...room, roomId: `${i}`.padStart(6, "R"), createdAt: new Date(), metadata });
  }
  const read = async (times) => {
    for (let i = 0; i < times; i++) await driver.query({ name: "game" });
  };
  await read(WARM_UP_ROOMS / rooms);
  const before = process.cpuUsage();
  await read(READS);
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000 / READS;
}
