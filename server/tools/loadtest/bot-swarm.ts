import type { Client, Room } from "@colyseus/sdk";
import { PROTOCOL_VERSION } from "../../../shared/protocol/api.ts";
import { ROOM_NAME } from "../../../shared/protocol/joining.ts";
import { Bot, type BotCounts } from "./bot.ts";
import { type Moment, type Recovery, returnToSeat, SEAT_LOST, seatKept } from "./recovery.ts";

export interface Plan {
  url: string;
  game: string;
  level: string | undefined;
  /** Ids, for level changes. */
  levels: string[];
  /** In each room. */
  players: number;
  latency: number;
  /** The share of the players who leave, or drop and come back, each minute. */
  churn: number;
  /** Churn also changes levels and replaces whole rooms. */
  soak: boolean;
}

const pick = <Item>(items: readonly Item[]): Item => items[Math.floor(Math.random() * items.length)];
const TIMEOUT_MS = 20_000;
const RESTART_TIMEOUT_MS = 60_000;

/** The bots of one room. It is private, so that a test on a live server meets no real player. */
export class BotSwarm {
  readonly bots = new Set<Bot>();
  private code: string | undefined;
  private expectsRestart = false;
  private work: Promise<void> = Promise.resolve();

  constructor(
    private readonly client: Client,
    private readonly plan: Plan,
    private readonly counts: () => BotCounts,
  ) {}

  fill(): Promise<void> {
    return this.serialized(async () => {
      for (let missing = this.plan.players - this.bots.size; missing > 0; missing--) await this.addBot(this.enter());
    });
  }

  leaveAll(): Promise<void> {
    return this.serialized(async () => {
      await Promise.all([...this.bots].map((bot) => this.removeBot(bot)));
    });
  }

  /** Applies one random churn event, of those that happen to a real room. */
  applyChurn(): void {
    const roll = Math.random();
    if (this.plan.soak && roll < 0.03) void this.leaveAll();
    else if (this.plan.soak && roll < 0.15) this.changeLevel();
    else void this.serialized(() => (roll < 0.55 ? this.dropOne() : this.removeBot(pick([...this.bots]))));
    void this.fill();
  }

  /** Resolves once each bot has lost its connection, and then plays again or has lost its seat. */
  async followRestart(): Promise<Recovery[]> {
    this.expectsRestart = true;
    const recoveries = await Promise.all(
      [...this.bots].map((bot) => within(RESTART_TIMEOUT_MS, this.recover(bot)).catch(() => SEAT_LOST)),
    );
    this.expectsRestart = false;
    return recoveries;
  }

  private async recover(bot: Bot): Promise<Recovery> {
    const deadline = performance.now() + RESTART_TIMEOUT_MS;
    let last: Moment | undefined;
    bot.onSnapshot = (moment) => {
      last = moment;
    };
    await new Promise((resolve) => bot.room.onLeave(resolve));
    const back = await this.addBot(returnToSeat(this.client, bot.room.reconnectionToken, deadline), RESTART_TIMEOUT_MS);
    if (back?.room.sessionId !== bot.room.sessionId) return SEAT_LOST;
    return new Promise((resolve) => {
      let first: Moment | undefined;
      back.onSnapshot = (moment) => {
        first ??= moment;
        // A room that was showing results had no play to pause.
        if (last?.running && !moment.running) return;
        back.onSnapshot = undefined;
        resolve(seatKept(last ?? first, first, moment));
      };
    });
  }

  private serialized(job: () => Promise<void>): Promise<void> {
    this.work = this.work.then(job);
    return this.work;
  }

  private enter(): Promise<Room> {
    const { game, level } = this.plan;
    const options = { name: `Bot ${this.bots.size + 1}`, protocol: PROTOCOL_VERSION };
    if (this.code && this.bots.size > 0) return this.client.joinById(this.code, options);
    return this.client.create(ROOM_NAME, { ...options, game, private: true, ...(level && { level }) });
  }

  private async addBot(joining: Promise<Room>, timeoutMs = TIMEOUT_MS): Promise<Bot | undefined> {
    try {
      const room = await within(timeoutMs, joining);
      const bot = new Bot(room, this.counts, this.plan.latency);
      this.code = room.roomId;
      this.bots.add(bot);
      room.onLeave((code, reason) => {
        if (this.bots.delete(bot) && !this.expectsRestart) note(this.counts().drops, reason || `close code ${code}`);
      });
      return bot;
    } catch (error) {
      note(this.counts().failedJoins, error instanceof Error ? error.message : String(error));
      return undefined;
    }
  }

  private async removeBot(bot: Bot | undefined): Promise<void> {
    if (bot && this.bots.delete(bot)) await within(TIMEOUT_MS, bot.room.leave()).catch(() => bot.socket.terminate());
  }

  private async dropOne(): Promise<void> {
    const bot = pick([...this.bots]);
    if (!this.bots.delete(bot)) return;
    bot.socket.terminate();
    await this.addBot(this.client.reconnect(bot.room.reconnectionToken));
  }

  private changeLevel(): void {
    const host = [...this.bots].find(({ room }) => room.state?.host === room.sessionId);
    host?.room.send("level", { level: pick(this.plan.levels) });
  }
}

function note(counts: Record<string, number>, reason: string): void {
  counts[reason] = (counts[reason] ?? 0) + 1;
}

function within<Value>(ms: number, promise: Promise<Value>): Promise<Value> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error(`no answer in ${ms / 1000} s`)), ms);
    promise.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
