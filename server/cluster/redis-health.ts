import type { Redis } from "ioredis";
import type { Log } from "../process/log.ts";

/**
 * Whether Redis is doing what it is asked, and what it has yet to be told. Colyseus leaves many commands unawaited and
 * stops half way if others fail, so a command that Redis refuses (BUSY, OOM, READONLY, …) never rejects.
 */
export class RedisHealth {
  private isRefusing = false;
  /** By what they set, so that a later command takes an earlier one's place. */
  private readonly unconfirmed = new Map<string, { command: () => Promise<unknown>; connection: Redis }>();

  constructor(private readonly log: Log) {}

  get isWritable(): boolean {
    return !this.isRefusing;
  }

  /**
   * One with a `key` is sent again after a refusal. Colyseus awaits these before it lets a player go or a room end, so
   * with no connection they queue unawaited.
   */
  async send(connection: Redis, command: () => Promise<unknown>, key?: string): Promise<void> {
    const entry = { command, connection };
    if (key) this.unconfirmed.set(key, entry);
    const answered = command().then(
      () => key && this.unconfirmed.get(key) === entry && this.unconfirmed.delete(key),
      (error) => connection.status !== "end" && this.refused(error),
    );
    if (connection.status === "ready") await answered;
  }

  refused({ message }: Error): void {
    if (!this.isRefusing)
      this.log.error({ reason: message }, "Redis refuses commands. Rooms play on, but no one can join until it stops");
    this.isRefusing = true;
  }

  /** Call when Redis has taken a write. */
  accepted(): void {
    if (!this.isRefusing) return;
    this.isRefusing = false;
    this.log.info("Redis takes commands again");
    for (const [key, { connection, command }] of [...this.unconfirmed]) void this.send(connection, command, key);
  }
}
