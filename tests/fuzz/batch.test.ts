import { expect, test } from "vitest";
import { createEngine } from "../../shared/simulation/engine/engine.ts";
import { failuresOf } from "./checks/index.ts";
import { generateTrial } from "./generator/game.ts";

const engine = createEngine();
const SEEDS = Array.from({ length: 50 }, (_, i) => i + 1);

// To shrink a failure: npm run fuzz -- 1 --first <seed>
test.each(SEEDS)("the random game of seed %i passes every check", (seed) => {
  expect(failuresOf(engine, generateTrial(seed))).toEqual([]);
});
