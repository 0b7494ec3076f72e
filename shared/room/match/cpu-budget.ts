/** The share of the process's time that seeking in replays may take, and the most ms of it in one tick. */
const SHARE = 0.25;
const AT_ONCE_MS = 4;

/** Time for work that can wait. All the rooms of a process draw on one, so together they cannot stall the ticker. */
export class CpuBudget {
  private leftMs = AT_ONCE_MS;
  private checkedAt = performance.now();

  /** Calls `work` until it returns false, or the time is used up. */
  spend(work: () => boolean): void {
    const start = performance.now();
    this.leftMs = Math.min(AT_ONCE_MS, this.leftMs + (start - this.checkedAt) * SHARE);
    this.checkedAt = start;
    while (performance.now() - start < this.leftMs && work());
    this.leftMs -= performance.now() - start;
  }
}
