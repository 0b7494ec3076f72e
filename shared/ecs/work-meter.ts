/** Pairs of objects that one tick may look at: about a tenth of a second's worth, and a hundred times a busy game's. */
export const MAX_WORK = 20_000_000;

export class WorkLimitError extends Error {
  constructor() {
    super(`a tick had to look at more than ${MAX_WORK} pairs of objects. Too many overlap, or look for each other`);
  }
}

/** Bounds the loops that grow with the square of the objects. It counts rather than times, so a replay stops alike. */
export class WorkMeter {
  left = Number.POSITIVE_INFINITY;

  spend(pairs: number): void {
    this.left -= pairs;
    if (this.left < 0) throw new WorkLimitError();
  }
}
