import { expect, test } from "vitest";
import { addDecimals } from "../../shared/decimals.ts";
import { mix } from "../../shared/simulation/world/random.ts";

test.each([10, 100, 1e6])("any run of steps in parts of %d adds up as whole numbers do", (scale) => {
  let [sum, parts] = [0, 0];
  for (let seed = 1; seed <= 2000; seed++) {
    const step = mix(seed) % 100_000;
    sum = addDecimals(sum, step / scale);
    parts += step;
    expect(sum).toBe(parts / scale);
  }
});

test.each([3, 7, 60, 97])("steps of one part in %d reach 1, and come back to 0", (parts) => {
  const walk = (from, step) => Array(parts).fill(step).reduce(addDecimals, from);
  expect([walk(0, 1 / parts), walk(1, -1 / parts)]).toEqual([1, 0]);
});

test("a tiny step and an unlimited value are kept", () => {
  expect(addDecimals(0, 1e-9)).toBe(1e-9);
  expect(addDecimals(Number.POSITIVE_INFINITY, -0.1)).toBe(Number.POSITIVE_INFINITY);
});
