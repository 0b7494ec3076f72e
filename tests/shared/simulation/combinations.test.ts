// Faults where features meet, as random games found them.
import { expect, test } from "vitest";
import { FLOOR, hero, scene, sceneGame } from "../../support/scene.ts";

test("a ball that gains speed with each bounce stays in its room, at the greatest speed", () => {
  const s = scene({
    rows: ["######", "#....#", "######"],
    config: { gravity: 0 },
    objects: [{ name: "ball", x: 40, y: 20, velocity: { x: 500 }, components: { type: "BodyComponent", bounce: 2 } }],
  });
  s.run(120);
  const { x, velocity } = s.get("ball");
  expect(Math.abs(velocity.x)).toBeCloseTo(100_000);
  expect(Math.abs(x - 44)).toBeLessThanOrEqual(28);
});

test("a character that has become something with no body dies when it leaves the level, and returns", () => {
  const s = scene({
    presets: [{ name: "rocket", velocity: { y: 600 } }],
    level: { bounds: { x: -100, y: -100, width: 200, height: 200 } },
    objects: [FLOOR, hero({}, { onInput: { input: "dash", actions: { action: "replace", name: "rocket" } } })],
  });
  s.tap("dash");
  s.run(90);
  expect(s.world.players[0].deaths).toBe(1);
  expect(s.get("hero")).toMatchObject({ x: 0, y: 0 });
});

test("a game loads though its character starts over nothing and its first tick is too much work", () => {
  const renew = { action: "replace", name: "germ", target: { tag: "germ" } };
  const { game } = sceneGame({
    presets: [{ name: "germ", onSpawn: { actions: renew } }],
    objects: [hero(), ...Array(40).fill({ name: "germ", x: 100 })],
  });
  expect(game.levels).toHaveLength(1);
});
