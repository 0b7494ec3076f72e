/** The least pause in the requests before a run, in ms. */
const SHORTEST_PAUSE = 60;
/** The pause, as a multiple of what the last run took. */
const PAUSE_PER_COST = 4;
/** Requests that never pause get a run after this many pauses. */
const LONGEST_WAIT = 4;
/** A task counts as slow until it has run once. In ms. */
const ASSUMED_COST = 100;

/** Runs soon after it is requested, but a slow task so seldom that it does not hold up those who request it. */
export class PacedTask {
  private timer: NodeJS.Timeout | undefined;
  private deadline = 0;
  private cost = ASSUMED_COST;

  constructor(private readonly task: () => void) {}

  request(): void {
    const pause = Math.max(SHORTEST_PAUSE, PAUSE_PER_COST * this.cost);
    if (!this.timer) this.deadline = performance.now() + LONGEST_WAIT * pause;
    clearTimeout(this.timer);
    const delay = Math.max(0, Math.min(pause, this.deadline - performance.now()));
    this.timer = setTimeout(() => this.runIfDue(), delay).unref();
  }

  /** Runs now, if it has been requested. */
  runIfDue(): void {
    if (!this.timer) return;
    clearTimeout(this.timer);
    this.timer = undefined;
    const start = performance.now();
    this.task();
    this.cost = performance.now() - start;
  }
}
