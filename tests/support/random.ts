import { mix } from "../../shared/simulation/world/random.ts";

/** Like `Math.random`, but the same numbers for the same seed. */
export function seededRandom(seed: number): () => number {
  let state = mix(seed);
  return () => (mix(++state) >>> 0) / 2 ** 32;
}
