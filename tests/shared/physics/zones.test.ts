import { describe, expect, test } from "vitest";
import { FLOOR, hero, scene } from "../../support/scene.ts";

const zone = (fields) => ({ name: "zone", components: { type: "ZoneComponent", ...fields } });
const inZone = (fields, objects, config) =>
  scene({
    config,
    presets: [zone(fields)],
    objects: [FLOOR, { name: "zone", x: -1000, width: 2000, height: 200 }, ...objects],
  });

test.each([
  ["a character", hero(), "hero"],
  ["a patrol", { name: "ball", components: { type: "PatrolComponent", speed: 120, direction: "right" } }, "ball"],
  ["a ball", { name: "ball", round: true, velocity: { x: 120 } }, "ball"],
])("mud slows %s, and wind carries it", (_, object, name) => {
  const distanceIn = (fields) => {
    const s = inZone(fields, [object]);
    if (name === "hero") s.press("right");
    s.run(60);
    return s.get(name).x;
  };
  expect(distanceIn({ speedScale: 0.25 })).toBeCloseTo(30);
  expect(distanceIn({ wind: { x: -50 } })).toBeCloseTo(70);
});

test("tiles of a zone do not add up at their seams", () => {
  const s = scene({
    presets: [zone({ speedScale: 0.5 })],
    legend: { z: "zone" },
    rows: ["zzzzzz", "######"],
    objects: [hero({}, { y: 16 })],
  });
  s.press("right");
  s.run(60);
  expect(s.get("hero").x).toBeCloseTo(60);
});

test("on ice a character is slow to start and to stop", () => {
  const s = scene({
    presets: [{ ...zone({ grip: 0.1 }), solid: true }],
    objects: [{ ...FLOOR, name: "zone" }, hero()],
  });
  s.press("right");
  s.run(30);
  expect(s.get("hero").velocity.x).toBeCloseTo(60);
  s.release("right");
  s.run(15);
  expect(s.get("hero").velocity.x).toBeCloseTo(30);
});

test("a zone that moves takes its effect along", () => {
  const cloud = { name: "zone", x: -300, width: 100, velocity: { x: 240 } };
  const s = scene({ presets: [zone({ wind: { x: 10 } })], objects: [FLOOR, cloud, hero()] });
  s.run(45);
  expect(s.get("hero").x).toBe(0);
  s.run(60);
  expect(s.get("hero").x).toBeCloseTo(5, 0);
});

test.each([false, true])("a fan lifts a body (round: %s) and holds it about its top", (round) => {
  const s = inZone({ wind: { y: 150 } }, [{ name: "ball", round }]);
  s.run(90);
  s.run(120, () => expect(Math.abs(s.get("ball").y - 200)).toBeLessThan(25));
});

describe("water", () => {
  const WATER = { gravityScale: 0.25, maxFallSpeed: 40, swim: true };

  test("what falls in sinks no faster than its maxFallSpeed", () => {
    const s = inZone(WATER, [hero({}, { y: 300 })]);
    s.run(60);
    expect(s.get("hero").velocity.y).toBe(-40);
  });

  test("a character swims up by jumping, and leaps out at the surface", () => {
    const s = inZone(WATER, [hero()]);
    let peak = 0;
    for (let stroke = 0; stroke < 12; stroke++) {
      s.press("jump");
      peak = Math.max(peak, s.peak("hero", 20));
      s.release("jump");
      s.run(1);
    }
    expect(peak).toBeGreaterThan(240);
    expect(peak).toBeLessThan(270);
  });
});
