/** Units of work that one tick may do. A unit is about 4 ns, the time to compare two boxes, so this is about 80 ms. */
export const MAX_WORK = 20_000_000;
/** Pairs of objects that one tick may look at in version 2 of the simulation, which counted nothing else. */
export const MAX_PAIRS = 20_000_000;
/** Of `MAX_WORK`, what pathfinding may take. It is enough for about 40 searches of the largest grid. */
export const PATH_SHARE = 8_000_000;
/** The same for its finer grids. They have their own, so that a target out of reach takes no way from another chaser. */
export const FINE_PATH_SHARE = 2_000_000;

export const TOO_MUCH_WORK = `a tick had more than ${MAX_WORK} units of work to do. Too many objects move, overlap, or look for each other`;
const TOO_MANY_PAIRS = `a tick had to look at more than ${MAX_PAIRS} pairs of objects. Too many overlap, or look for each other`;

export class WorkLimitError extends Error {}

/**
 * Bounds the time of a tick. It counts rather than times, so that a replay stops alike. For the same reason, work that
 * a cache saves is counted all the same: a restored world has no caches.
 */
export class WorkMeter {
  /** The units that the last tick took. */
  lastTick = 0;
  /** Holds a world of an earlier version to `MAX_WORK` too. A room that is being played sets it. */
  isAlwaysBounded = false;
  /** The units that this tick has taken so far. */
  spent = 0;
  /** What is left of this tick's shares. Work that has one is left undone once that runs out, and so ends no room. */
  readonly shares = { paths: Number.POSITIVE_INFINITY, finePaths: Number.POSITIVE_INFINITY };
  private limit = Number.POSITIVE_INFINITY;
  private pairsLeft = Number.POSITIVE_INFINITY;

  start(boundsWork: boolean, boundsPairs: boolean): void {
    this.spent = 0;
    if (boundsWork || this.isAlwaysBounded) this.limit = MAX_WORK;
    if (boundsWork) {
      this.shares.paths = PATH_SHARE;
      this.shares.finePaths = FINE_PATH_SHARE;
    }
    if (boundsPairs) this.pairsLeft = MAX_PAIRS;
  }

  stop(): void {
    this.lastTick = this.spent;
    this.limit = this.pairsLeft = this.shares.paths = this.shares.finePaths = Number.POSITIVE_INFINITY;
  }

  spend(units: number): void {
    this.spent += units;
    if (this.spent > this.limit) throw new WorkLimitError(TOO_MUCH_WORK);
  }

  /** `spend`, where version 2 counted `pairs`. Its replays must stop in the same tick, so leave those counts as they are. */
  spendPairs(pairs: number, units: number): void {
    this.pairsLeft -= pairs;
    if (this.pairsLeft < 0) throw new WorkLimitError(TOO_MANY_PAIRS);
    this.spend(units);
  }
}
