import { type IRoomCache, initializeRoomCache, type MatchMakerDriver, matchMaker } from "@colyseus/core";
import type { Redis } from "ioredis";
import { ClientError } from "../../shared/protocol/client-error.ts";
import type { RedisHealth } from "./redis-health.ts";

/** A hash from each room's code to its listing, as JSON. */
const ROOMS = "roomcaches";

/**
 * Runs a command on a room's listing, unless that is another process's. A room that has moved keeps its code, and its
 * earlier process may still be closing it.
 */
const UNLESS_MOVED = `local listed = redis.call("hget", KEYS[1], ARGV[3])
if listed and not string.find(listed, '"processId":"' .. ARGV[1] .. '"', 1, true) then return 0 end
return redis.call(ARGV[2], KEYS[1], unpack(ARGV, 3))`;

type Conditions = Partial<IRoomCache>;

const parse = (json: string): IRoomCache => initializeRoomCache(JSON.parse(json));

/**
 * The room list in Redis. Colyseus's own driver answers every query with the first error that it met, and does not
 * recognise a connection from another copy of ioredis. Romp sorts rooms itself, so this one does not.
 */
export class SharedDriver implements MatchMakerDriver {
  /** Queries that come together share one read. */
  private reading: Promise<IRoomCache[]> | undefined;

  constructor(
    private readonly redis: Redis,
    private readonly health: RedisHealth,
  ) {}

  async has(roomId: string): Promise<boolean> {
    return (await this.findByIds([roomId])).size > 0;
  }

  async query(conditions: Conditions): Promise<IRoomCache[]> {
    this.reading ??= this.read(this.redis.hvals(ROOMS))
      .then((rooms) => rooms.map(parse))
      .finally(() => {
        this.reading = undefined;
      });
    const fields = Object.keys(conditions) as (keyof Conditions)[];
    return (await this.reading).filter((room) => fields.every((field) => room[field] === conditions[field]));
  }

  async findOne(conditions: Conditions): Promise<IRoomCache> {
    const { roomId } = conditions;
    const [room] = roomId === undefined ? await this.query(conditions) : (await this.findByIds([roomId])).values();
    return room;
  }

  async findByIds(roomIds: string[]): Promise<Map<string, IRoomCache>> {
    const rooms = await this.read(this.redis.hmget(ROOMS, ...roomIds));
    return new Map(rooms.flatMap((json, index) => (json ? [[roomIds[index], parse(json)]] : [])));
  }

  update(room: IRoomCache, { $set, $inc = {} }: Parameters<MatchMakerDriver["update"]>[1]): Promise<boolean> {
    Object.assign(room, $set);
    for (const [field, amount] of Object.entries($inc)) Reflect.set(room, field, Reflect.get(room, field) + amount);
    return this.persist(room);
  }

  async persist(room: IRoomCache, isNew = false): Promise<boolean> {
    const { roomId, processId } = room;
    // A room has no code while it is being made.
    if (!roomId) return false;
    if (isNew) return this.write(roomId, () => this.redis.hset(ROOMS, roomId, JSON.stringify(room)));
    return this.write(roomId, () => this.unlessMoved(processId, "hset", roomId, JSON.stringify(room)));
  }

  remove(roomId: string, processId = matchMaker.processId): Promise<boolean> {
    return this.write(roomId, () => this.unlessMoved(processId, "hdel", roomId));
  }

  async cleanup(processId: string): Promise<void> {
    // If they cannot be read now, the other processes' next sweep finds them.
    const rooms = await this.query({ processId }).catch(() => []);
    await Promise.all(rooms.map(({ roomId }) => this.remove(roomId, processId)));
  }

  clear(): Promise<void> {
    return this.health.send(this.redis, () => this.redis.del(ROOMS));
  }

  /** The connection is the presence's to close. */
  shutdown(): void {}

  private unlessMoved(processId: string, ...command: string[]): Promise<unknown> {
    return this.redis.eval(UNLESS_MOVED, 1, ROOMS, processId, ...command);
  }

  private read<T>(reply: Promise<T>): Promise<T> {
    return reply.catch((error) => {
      this.health.refused(error);
      throw new ClientError("server_busy", "Matchmaking is down for a moment.");
    });
  }

  private async write(roomId: string, command: () => Promise<unknown>): Promise<boolean> {
    await this.health.send(this.redis, command, `room ${roomId}`);
    return true;
  }
}
