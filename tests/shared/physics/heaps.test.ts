import { expect, test } from "vitest";
import { FLOOR, hero, scene } from "../../support/scene.ts";

const MARBLE = {
  name: "marble",
  width: 8,
  height: 8,
  round: true,
  solid: true,
  components: { type: "BodyComponent", pushable: true, mass: 1 },
};
const many = (count, place) => Array.from({ length: count }, (_, i) => place(i));

test.each([3, 5, 7, 11])("a heap of marbles that a runner ploughs into stays whole and in its pit (%d)", (stride) => {
  const s = scene({
    presets: [MARBLE],
    rows: [...many(12, () => "#........#"), "##########"],
    objects: [
      hero({ autoRun: true, walkSpeed: 60 }, { x: 18, y: 16 }),
      ...many(24, (i) => ({ name: "marble", x: 70 + ((i * stride) % 19), y: 16 + 9 * i })),
    ],
  });
  s.run(300);
  const marbles = s.all("marble");
  expect(marbles).toHaveLength(24);
  for (const a of marbles) {
    expect(a.x > 15.99 && a.x < 136.01 && a.y > 15.99 && a.y < 80).toBe(true);
    for (const b of marbles) if (a !== b) expect(Math.hypot(a.x - b.x, a.y - b.y)).toBeGreaterThan(7.99);
  }
});

test.each([
  [256, true],
  [257, false],
  [3000, false],
])("a row of %d crates can be pushed: %s", (count, moves) => {
  const s = scene({
    objects: [{ ...FLOOR, width: 60_000 }, hero(), ...many(count, (i) => ({ name: "crate", x: 12 + 16 * i, y: 0 }))],
  });
  s.press("right");
  s.run(2);
  expect(s.get("hero").x > 0).toBe(moves);
});
