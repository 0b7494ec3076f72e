import { type IRoomCache, matchMaker } from "@colyseus/core";
import { RedisDriver } from "@colyseus/redis-driver";
import { RedisPresence } from "@colyseus/redis-presence";
import { Redis } from "ioredis";
import type { Log } from "../process/log.ts";
import { StartError } from "../process/start-error.ts";
import type { Cluster } from "./cluster.ts";

const RETRY_MS = 500;
const SWEEP_MS = 3000;
const PING_MS = 1000;
const MOST_UNANSWERED_PINGS = 4;
const CONNECT_MS = 10_000;

class SharedPresence extends RedisPresence {
  constructor(redis: Redis) {
    super(redis);
    // The base class warns at every retry; `connectToRedis` reports each outage once.
    for (const connection of [this.pub, this.sub]) connection.removeAllListeners("error").on("error", () => {});
  }

  isReachable(): boolean {
    return this.pub.status === "ready" && this.sub.status === "ready";
  }

  /** `quit` would queue behind an outage and keep the process alive; `disconnect` would reject commands in flight. */
  override shutdown(): void {
    for (const connection of [this.pub, this.sub]) {
      if (connection.status === "ready") connection.quit().catch(() => connection.disconnect());
      else connection.disconnect();
    }
  }
}

/** Colyseus awaits these writes before it lets a player go or a room end, so in an outage they queue unawaited. */
class SharedDriver extends RedisDriver {
  constructor(private readonly redis: Redis) {
    super(redis);
  }

  override update(...args: Parameters<RedisDriver["update"]>): Promise<boolean> {
    return this.awaitIfConnected(super.update(...args));
  }

  override persist(...args: Parameters<RedisDriver["persist"]>): Promise<boolean> {
    return this.awaitIfConnected(super.persist(...args));
  }

  override remove(roomId: string): Promise<boolean> {
    return this.awaitIfConnected(super.remove(roomId));
  }

  private async awaitIfConnected(write: Promise<boolean>): Promise<boolean> {
    if (this.redis.status === "ready") return write;
    // A room that is missing from the list is put back when Redis returns.
    write.catch(() => {});
    return true;
  }
}

export async function connectToRedis(url: string, log: Log): Promise<Cluster> {
  const redis = new Redis(url, {
    lazyConnect: true,
    retryStrategy: () => RETRY_MS,
    // By default ioredis rejects queued commands after 20 retries. Colyseus leaves many unawaited, so that would end
    // the process, and its driver would serve a failed room query for ever. Let them wait for Redis to return.
    maxRetriesPerRequest: null,
    keepAlive: CONNECT_MS,
  });
  await firstConnection(redis, url);
  const presence = new SharedPresence(redis);
  const driver = new SharedDriver(redis);
  const sweep = () => {
    if (!presence.isReachable()) return;
    repairRoomList(presence, driver).catch((err) => log.warn({ err }, "Could not bring the room list up to date"));
  };

  let connected = true;
  redis.on("reconnecting", () => {
    if (connected) log.error("Lost Redis. Rooms play on, but no one can join until it is back");
    connected = false;
  });
  redis.on("ready", () => {
    connected = true;
    log.info("Redis is back");
    sweep();
  });

  const sweeper = setInterval(sweep, SWEEP_MS).unref();
  const watchdog = reconnectWhenSilent(redis);

  return {
    presence,
    driver,
    isReachable: () => presence.isReachable(),
    close() {
      clearInterval(sweeper);
      clearInterval(watchdog);
      presence.shutdown();
    },
  };
}

/**
 * A Redis that hangs, or a cable that is cut, closes no socket. ioredis's own `socketTimeout` will not do: its timer
 * outlives a lost connection and cuts the next one.
 */
function reconnectWhenSilent(redis: Redis): NodeJS.Timeout {
  let unanswered = 0;
  const heard = () => {
    unanswered = 0;
  };
  return setInterval(() => {
    if (redis.status !== "ready") heard();
    else if (unanswered++ < MOST_UNANSWERED_PINGS) redis.ping().then(heard, heard);
    else redis.stream.destroy();
  }, PING_MS).unref();
}

/** Fails at the first error, so that a wrong address, password or database shows at start. */
async function firstConnection(redis: Redis, url: string): Promise<void> {
  try {
    await new Promise((resolve, reject) => {
      setTimeout(reject, CONNECT_MS, new Error("no answer")).unref();
      redis.on("error", reject).connect().then(resolve, reject);
    });
  } catch (error) {
    redis.disconnect();
    const { message, code } = error as NodeJS.ErrnoException;
    throw new StartError(`Cannot use Redis at ${new URL(url).host}: ${message || code}`);
  }
}

/**
 * Redis may have come back empty, or from an old snapshot. And Colyseus drops a dead process's rooms only once a join
 * has timed out on one, so until then they would be listed.
 */
async function repairRoomList(presence: RedisPresence, driver: RedisDriver): Promise<void> {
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
