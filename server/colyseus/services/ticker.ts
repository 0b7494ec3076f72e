import { performance as eventLoop } from "node:perf_hooks";
import { TICK_RATE } from "../../../shared/time.ts";

const TICK_MS = 1000 / TICK_RATE;
/** After a longer stall the rest is given up, so that a slow process does not spiral and play does not race. */
const MAX_CATCH_UP = 6;
/** The latest second's weight in the load, so that one level's loading does not count as overload. */
const LOAD_SMOOTHING = 0.3;

export interface TickerObserver {
  /** One tick of all rooms. It is late when it starts a whole tick or more after it was due. */
  ticked?(ms: number, late: boolean): void;
  /** Ticks given up after a stall, because catching up is capped. */
  ticksSkipped?(count: number): void;
}

export interface Tickable {
  /** Must not throw. */
  tick(): void;
}

/** The one 60 Hz clock of all rooms. It runs only while some room needs it. */
export class Ticker {
  /** The share of recent time that the process was busy, with ticks and with sockets alike. */
  load = 0;
  private readonly rooms = new Set<Tickable>();
  private running = false;
  private timer: NodeJS.Timeout | undefined;
  private immediate: NodeJS.Immediate | undefined;
  /** Deadlines are absolute, so a timer's rounding never adds up to drift. */
  private due = 0;
  private loadMeasuredAt = 0;
  private usage = eventLoop.eventLoopUtilization();

  /** `finish` runs after the rooms, and counts as part of the tick. */
  constructor(
    private readonly observer: TickerObserver,
    private readonly finish?: () => void,
  ) {}

  add(room: Tickable): void {
    this.rooms.add(room);
    if (this.running) return;
    this.running = true;
    this.loadMeasuredAt = performance.now();
    this.due = this.loadMeasuredAt + TICK_MS;
    this.usage = eventLoop.eventLoopUtilization();
    this.schedule();
  }

  remove(room: Tickable): void {
    this.rooms.delete(room);
    if (this.rooms.size > 0) return;
    this.running = false;
    this.load = 0;
    this.cancel();
  }

  private cancel(): void {
    clearTimeout(this.timer);
    clearImmediate(this.immediate);
  }

  /** Even when behind, ticks run one to a turn of the event loop, so that inputs are read between them. */
  private schedule(): void {
    this.cancel();
    const wait = this.due - performance.now();
    if (wait > 0) this.timer = setTimeout(this.run, Math.ceil(wait));
    else this.immediate = setImmediate(this.run);
  }

  private readonly run = (): void => {
    const start = performance.now();
    const behind = Math.floor((start - this.due) / TICK_MS);
    const skipped = Math.max(0, behind - MAX_CATCH_UP);
    if (skipped > 0) this.observer.ticksSkipped?.(skipped);
    this.due += (skipped + 1) * TICK_MS;

    for (const room of this.rooms) room.tick();
    this.finish?.();

    this.observer.ticked?.(performance.now() - start, behind > 0);
    if (!this.running) return;
    if (start - this.loadMeasuredAt >= 1000) this.measureLoad(start);
    this.schedule();
  };

  private measureLoad(now: number): void {
    const usage = eventLoop.eventLoopUtilization();
    this.load += (eventLoop.eventLoopUtilization(usage, this.usage).utilization - this.load) * LOAD_SMOOTHING;
    this.usage = usage;
    this.loadMeasuredAt = now;
  }
}
