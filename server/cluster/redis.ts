import { type IRoomCache, matchMaker } from "@colyseus/core";
import { Redis } from "ioredis";
import type { Log } from "../process/log.ts";
import { StartError } from "../process/start-error.ts";
import type { Cluster } from "./cluster.ts";
import { SharedDriver } from "./redis-driver.ts";
import { RedisHealth } from "./redis-health.ts";
import { SharedPresence } from "./redis-presence.ts";

const RETRY_MS = 500;
const SWEEP_MS = 3000;
const PING_MS = 1000;
const MOST_UNANSWERED_PINGS = 4;
const CONNECT_MS = 10_000;

export async function connectToRedis(url: string, log: Log): Promise<Cluster> {
  // This one never connects: it only reads the address.
  const { options } = new Redis(url, {
    lazyConnect: true,
    retryStrategy: () => RETRY_MS,
    // Commands wait for Redis to return, however long that takes.
    maxRetriesPerRequest: null,
    keepAlive: CONNECT_MS,
  });
  const health = new RedisHealth(log);
  const presence = new SharedPresence(options, health);
  const { pub: redis, sub: subscriber } = presence;
  await firstConnection(presence, url);
  const driver = new SharedDriver(redis, health);
  const sweep = () => {
    if (!presence.isReachable() || !health.isWritable) return;
    repairRoomList(presence, driver).catch((err) => log.warn({ err }, "Could not bring the room list up to date"));
  };

  let connected = true;
  for (const connection of [redis, subscriber]) {
    connection.on("reconnecting", () => {
      if (connected) log.error("Lost Redis. Rooms play on, but no one can join until it is back");
      connected = false;
    });
    connection.on("ready", () => {
      if (!presence.isReachable()) return;
      connected = true;
      log.info("Redis is back");
      sweep();
    });
  }

  const checkWrites = () =>
    tryWrite(redis).then(
      () => health.accepted(),
      (error) => health.refused(error),
    );
  const timers = [
    setInterval(sweep, SWEEP_MS).unref(),
    reconnectWhenSilent(redis, checkWrites),
    reconnectWhenSilent(subscriber, () => subscriber.ping()),
  ];

  return {
    presence,
    driver,
    isReachable: () => presence.isReachable(),
    isWritable: () => health.isWritable,
    close() {
      for (const timer of timers) clearInterval(timer);
      presence.shutdown();
    },
  };
}

/** A Redis that is full or read-only still answers PING. */
const tryWrite = (redis: Redis) => redis.set("writable", 1, "EX", 10);

/**
 * A Redis that hangs, or a cable that is cut, closes no socket. ioredis's own `socketTimeout` will not do: its timer
 * outlives a lost connection and cuts the next one.
 */
function reconnectWhenSilent(redis: Redis, ping: () => Promise<unknown>): NodeJS.Timeout {
  let unanswered = 0;
  const heard = () => {
    unanswered = 0;
  };
  return setInterval(() => {
    if (redis.status !== "ready") heard();
    else if (unanswered++ < MOST_UNANSWERED_PINGS) ping().then(heard, heard);
    else redis.stream.destroy();
  }, PING_MS).unref();
}

/** Fails at the first error, so that a wrong address, password or database shows at start. */
async function firstConnection({ pub, sub }: SharedPresence, url: string): Promise<void> {
  try {
    await new Promise((resolve, reject) => {
      setTimeout(reject, CONNECT_MS, new Error("no answer")).unref();
      Promise.all([pub, sub].map((connection) => connection.on("error", reject).connect()))
        .then(() => tryWrite(pub))
        .then(resolve, reject);
    });
  } catch (error) {
    pub.disconnect();
    sub.disconnect();
    const { message, code } = error as NodeJS.ErrnoException;
    throw new StartError(`Cannot use Redis at ${new URL(url).host}: ${message || code}`);
  }
}

/**
 * Redis may have come back empty, or from an old snapshot. And Colyseus drops a dead process's rooms only once a join
 * has timed out on one, so until then they would be listed.
 */
async function repairRoomList(presence: SharedPresence, driver: SharedDriver): Promise<void> {
  await matchMaker.restoreMissingRoomCaches();
  const [rooms, channels] = await Promise.all([driver.query({}), presence.channels("p:*")]);
  const listening = new Set(channels);
  const repair = ({ roomId, processId, createdAt }: IRoomCache) => {
    if (processId !== matchMaker.processId) {
      return listening.has(`p:${processId}`) || matchMaker.healthCheckProcessId(processId);
    }
    // A new room is listed a moment before its process knows it.
    const isNew = Date.now() - new Date(createdAt ?? 0).getTime() < SWEEP_MS;
    return isNew || Boolean(matchMaker.getLocalRoomById(roomId)) || driver.remove(roomId);
  };
  await Promise.all(rooms.map(repair));
}
