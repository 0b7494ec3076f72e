import { getHeapStatistics, setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { LimitError } from "../../../shared/format/limits.ts";

const MB = 2 ** 20;
/** Kept free for the rooms. It also covers the young generation, which counts as available but holds nothing for long. */
const RESERVE = 96 * MB;

const availableBytes = (): number => getHeapStatistics().total_available_size - RESERVE;

/**
 * Refuses a file that would not fit beside all that is loaded already. Each level is within the limits by itself, but
 * a server may be given any number of them, and a full heap ends the process.
 */
export function requireHeap(bytes: number): void {
  if (bytes < MB || bytes <= availableBytes()) return;
  setFlagsFromString("--expose-gc");
  runInNewContext("gc")();
  if (bytes <= availableBytes()) return;
  const [needed, left] = [bytes, Math.max(0, availableBytes())].map((size) => Math.round(size / MB));
  throw new LimitError(
    `it needs about ${needed} MB more to load, and ${left} MB are left. Raise Node's --max-old-space-size.`,
  );
}
