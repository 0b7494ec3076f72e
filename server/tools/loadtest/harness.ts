import { availableParallelism } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import type { Child } from "../../process/child.ts";
import type { BotCalls } from "./bot-process.ts";
import type { Plan } from "./bot-swarm.ts";
import { startProgram } from "./child.ts";
import { combine, type Recovery, type Restart, type RestartSignal } from "./recovery.ts";
import type { Sample, Target } from "./sample.ts";

/** Bots that one process is given before another is started, while there are cores for it. */
const BOTS_PER_PROCESS = 400;
/** After the ramp, for the compiler and the queues to settle. */
const WARM_UP_MS = 1000;
/** Seconds between two full collections in a soak. */
const COLLECTION_SECONDS = 10;

/** A server and the bots that play on it. */
export class LoadTestHarness {
  private readonly processes: Child<BotCalls>[] = [];

  constructor(
    private readonly target: Target,
    readonly plan: Plan,
  ) {}

  /**
   * Ramps to a number of rooms and holds it. The first sample covers the ramp; each later one, a second. Given a
   * signal, the one in the middle covers a restart too.
   */
  async *hold(rooms: number, seconds: number, signal?: RestartSignal): AsyncGenerator<Sample> {
    const { processes, plan } = this;
    const wanted = Math.min(Math.ceil((rooms * plan.players) / BOTS_PER_PROCESS), availableParallelism() - 1);
    while (processes.length < Math.max(1, wanted)) processes.push(startProgram<BotCalls>("bot-process"));
    await Promise.all(
      processes.map((child, i) => child.call("setRooms", { rooms: Math.floor((rooms + i) / processes.length), plan })),
    );
    await sleep(WARM_UP_MS);
    yield await this.sample(false);

    let start = performance.now();
    for (let second = 1; second <= seconds; second++) {
      const isMiddle = signal && second === Math.ceil(seconds / 2);
      const following = isMiddle && Promise.all(processes.map((child) => child.call("followRestart")));
      await sleep(Math.max(0, start + 1000 * second - performance.now()));
      const restart = following ? await this.restart(signal, following) : undefined;
      if (restart) start = performance.now() - 1000 * second;
      const collects = plan.soak && second % Math.min(COLLECTION_SECONDS, Math.ceil(seconds / 6)) === 0;
      yield { ...(await this.sample(collects)), restart };
    }
  }

  async stop(): Promise<void> {
    // Bots leave properly, so that a live server need not hold their seats.
    await Promise.allSettled(this.processes.map((child) => child.call("setRooms", { rooms: 0, plan: this.plan })));
    await Promise.all([...this.processes.map((child) => child.stop()), this.target.stop()]);
  }

  private async restart(signal: RestartSignal, following: Promise<Recovery[]>): Promise<Restart> {
    const start = performance.now();
    const [downMs, recoveries] = await Promise.all([
      this.target.restart?.(signal).then(() => Math.round(performance.now() - start)),
      following,
    ]);
    return { signal, ...combine(recoveries), downMs: downMs ?? 0 };
  }

  private async sample(collectGarbage: boolean): Promise<Sample> {
    const [server, bots] = await Promise.all([
      this.target.sample(collectGarbage),
      Promise.all(this.processes.map((child) => child.call("sample"))),
    ]);
    return { server, bots };
  }
}
