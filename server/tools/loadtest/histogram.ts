/** Counts of durations in ms, by bucket. Plain data, so that it passes between processes. */
export interface Histogram {
  /** Each bucket's upper edge, rising. */
  edges: readonly number[];
  counts: number[];
}

const FINEST = 0.001;
const GROWTH = 1.02;
/** From a microsecond to about a minute, in steps of 2%. */
const EDGES = Array.from({ length: 900 }, (_, i) => FINEST * GROWTH ** i);

export const emptyHistogram = (): Histogram => ({ edges: EDGES, counts: EDGES.map(() => 0) });

export function record({ counts }: Histogram, ms: number): void {
  counts[Math.max(0, Math.min(counts.length - 1, Math.ceil(Math.log(ms / FINEST) / Math.log(GROWTH))))]++;
}

/** Of histograms with the same edges. */
export function merged([first = emptyHistogram(), ...rest]: Histogram[]): Histogram {
  return {
    edges: first.edges,
    counts: first.counts.map((count, i) => rest.reduce((sum, { counts }) => sum + counts[i], count)),
  };
}

export const countOf = ({ counts }: Histogram): number => counts.reduce((sum, count) => sum + count, 0);

export interface Spread {
  p50: number;
  p99: number;
  max: number;
}

/** Within a bucket, values are taken to be spread evenly. */
export function spreadOf(histogram: Histogram): Spread | undefined {
  const { edges, counts } = histogram;
  const total = countOf(histogram);
  const quantile = (share: number): number => {
    let left = share * total;
    let i = 0;
    for (; counts[i] === 0 || left > counts[i]; i++) left -= counts[i];
    const from = edges[i - 1] ?? 0;
    return Number((from + ((edges[i] - from) * left) / counts[i]).toPrecision(3));
  };
  return total === 0 ? undefined : { p50: quantile(0.5), p99: quantile(0.99), max: quantile(1) };
}
