import { RedisPresence } from "@colyseus/redis-presence";
import type { Redis, RedisOptions } from "ioredis";
import type { RedisHealth } from "./redis-health.ts";

type Listener = Parameters<RedisPresence["subscribe"]>[1];

/** Messages between the processes of one deployment. It owns both connections to Redis. */
export class SharedPresence extends RedisPresence {
  declare readonly pub: Redis;
  declare readonly sub: Redis;
  /** Channels are common to all the databases of a Redis. */
  private readonly prefix: string;

  /** Options, not a connection: the base class would not recognise one from another copy of ioredis. */
  constructor(
    options: RedisOptions,
    private readonly health: RedisHealth,
  ) {
    // ioredis leaves its own resubscription unawaited.
    super({ ...options, autoResubscribe: false });
    this.prefix = options.db ? `${options.db}:` : "";
    // The base class warns at every retry; `connectToRedis` reports each outage once.
    for (const connection of [this.pub, this.sub]) connection.removeAllListeners("error").on("error", () => {});
    this.sub.on("message", this.handleSubscription);
  }

  isReachable(): boolean {
    return this.pub.status === "ready" && this.sub.status === "ready";
  }

  override async subscribe(topic: string, listener: Listener): Promise<this> {
    this.subscriptions.addListener(this.prefix + topic, listener);
    await this.updateSubscription(this.prefix + topic);
    return this;
  }

  override async unsubscribe(topic: string, listener?: Listener): Promise<this> {
    if (listener) this.subscriptions.removeListener(this.prefix + topic, listener);
    else this.subscriptions.removeAllListeners(this.prefix + topic);
    await this.updateSubscription(this.prefix + topic);
    return this;
  }

  override publish(topic: string, data: unknown): Promise<void> {
    return this.health.send(this.pub, () => super.publish(this.prefix + topic, data));
  }

  override async channels(pattern = "*"): Promise<string[]> {
    return (await super.channels(this.prefix + pattern)).map((channel) => channel.slice(this.prefix.length));
  }

  // Colyseus keeps each process's counts with these two, and reads neither's answer.
  override async hset(key: string, field: string, value: string): Promise<boolean> {
    await this.health.send(this.pub, () => super.hset(key, field, value), `${key} ${field}`);
    return true;
  }

  override async hdel(key: string, field: string): Promise<boolean> {
    await this.health.send(this.pub, () => super.hdel(key, field), `${key} ${field}`);
    return true;
  }

  /** `quit` would queue behind an outage and keep the process alive; `disconnect` would reject commands in flight. */
  override shutdown(): void {
    for (const connection of [this.pub, this.sub]) {
      if (connection.status === "ready") connection.quit().catch(() => connection.disconnect());
      else connection.disconnect();
    }
  }

  protected override resubscribeAll(): void {
    for (const channel of this.subscriptions.eventNames()) void this.updateSubscription(String(channel));
  }

  private updateSubscription(channel: string): Promise<void> {
    const { sub, subscriptions, health } = this;
    const command = () =>
      subscriptions.listenerCount(channel) > 0 ? sub.subscribe(channel) : sub.unsubscribe(channel);
    return health.send(sub, command, `channel ${channel}`);
  }
}
