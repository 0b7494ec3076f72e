// A share of the bots, all driven by one timer.
import { performance as eventLoop } from "node:perf_hooks";
import { setTimeout as sleep } from "node:timers/promises";
import { Client } from "@colyseus/sdk";
import { TICK_RATE } from "../../../shared/time.ts";
import { answerCalls } from "../../process/child.ts";
import type { BotCounts } from "./bot.ts";
import { BotSwarm, type Plan } from "./bot-swarm.ts";
import { emptyHistogram } from "./histogram.ts";
import { combine, type Recovery } from "./recovery.ts";
import type { BotSample } from "./sample.ts";

/** The pace of the ramp: rooms start filling this far apart for each of their players. */
const MS_PER_JOIN = 5;
/** As in a browser, time beyond this many input frames is skipped. */
const MAX_FRAMES_AT_ONCE = 15;

const fresh = (): BotCounts => ({
  inputMs: emptyHistogram(),
  bytes: 0,
  snapshots: 0,
  messagesSent: 0,
  failedJoins: {},
  drops: {},
});
const swarms: BotSwarm[] = [];
let counts = fresh();
let since = { at: performance.now(), usage: eventLoop.eventLoopUtilization() };
let churn = 0;

const frameNow = (): number => Math.floor((performance.now() * TICK_RATE) / 1000);

function play(lastFrame: number): void {
  const frame = frameNow();
  const frames = Math.min(frame - lastFrame, MAX_FRAMES_AT_ONCE);
  for (const swarm of frames > 0 ? swarms : []) {
    for (const bot of swarm.bots) bot.play(frames);
    if (Math.random() < (churn * swarm.bots.size * frames) / (60 * TICK_RATE)) swarm.applyChurn();
  }
  setTimeout(play, Math.ceil(((frame + 1) * 1000) / TICK_RATE - performance.now()), frame);
}

const calls = {
  /** Adds or removes rooms until there are this many. */
  async setRooms({ rooms, plan }: { rooms: number; plan: Plan }): Promise<void> {
    const client = new Client(plan.url.replace(/\/$/, ""));
    const work = swarms.splice(rooms).map((swarm) => swarm.leaveAll());
    while (swarms.length < rooms) {
      swarms.push(new BotSwarm(client, plan, () => counts));
      work.push(swarms[swarms.length - 1].fill());
      await sleep(MS_PER_JOIN * Math.min(plan.players, 8));
    }
    await Promise.all(work);
    churn = plan.churn;
  },

  async followRestart(): Promise<Recovery> {
    return combine((await Promise.all(swarms.map((swarm) => swarm.followRestart()))).flat());
  },

  sample(): BotSample {
    const now = { at: performance.now(), usage: eventLoop.eventLoopUtilization() };
    const sample = {
      ...counts,
      seconds: (now.at - since.at) / 1000,
      clients: swarms.reduce((sum, { bots }) => sum + bots.size, 0),
      load: eventLoop.eventLoopUtilization(now.usage, since.usage).utilization,
    };
    counts = fresh();
    since = now;
    return sample;
  },
};

export type BotCalls = typeof calls;
answerCalls(calls);
play(frameNow());
