import { expect, test } from "vitest";
import { FLOOR, hero, scene } from "../../support/scene.ts";

const HEALTH = { type: "HealthComponent", health: 100 };
const presets = [
  { name: "dummy", components: [HEALTH, "BodyComponent"] },
  { name: "shot", width: 4, height: 4, components: { type: "ProjectileComponent", onHit: "change_score" } },
  { name: "spear", extends: "shot", components: { type: "ProjectileComponent", pierce: 1 } },
];
const armed = (weapon, more) => hero({}, { ...more, components: [HEALTH, weapon] });
const dummies = (...xs) => xs.map((x) => ({ name: "dummy", x, y: 0 }));
const healths = (s, name) => s.all(name).map(({ components }) => components.HealthComponent.health);

test("melee hits what is in range on the facing side, no faster than its cooldown", () => {
  const s = scene({
    presets,
    objects: [FLOOR, armed({ type: "MeleeComponent", range: 20, cooldown: 0.5 }), ...dummies(31, 33, -20)],
  });
  s.press("attack");
  s.run(61);
  expect(healths(s, "dummy")).toEqual([97, 100, 100]);
});

test("critical hits come at about their chance", () => {
  const melee = { type: "MeleeComponent", cooldown: 0, damage: 0.01, criticalChance: 0.25, criticalMultiplier: 3 };
  const s = scene({ presets, objects: [FLOOR, armed(melee), ...dummies(14)] });
  s.press("attack");
  s.run(1000);
  expect(100 - s.health("dummy")).toBeGreaterThan(14);
  expect(100 - s.health("dummy")).toBeLessThan(16);
});

test.each([
  ["shot", [99, 100, 100], 1],
  ["spear", [99, 99, 100], 2],
])("a %s hurts in order and credits its owner", (projectile, left, score) => {
  const s = scene({
    presets,
    objects: [FLOOR, armed({ type: "ShooterComponent", projectile, speed: 5000 }), ...dummies(40, 60, 80)],
  });
  s.tap("attack");
  s.run(20);
  expect([healths(s, "dummy"), s.world.players[0].score, s.all(projectile)]).toEqual([left, score, []]);
});

test("a wall stops a shot, and a breakable one takes the hit", () => {
  const wall = { name: "ground", id: "wall", x: 30, y: 0, width: 1, components: HEALTH };
  const s = scene({
    presets,
    objects: [FLOOR, armed({ type: "ShooterComponent", projectile: "spear", speed: 5000 }), wall, ...dummies(40)],
  });
  s.tap("attack");
  s.run(20);
  expect([s.health("wall"), s.health("dummy")]).toEqual([99, 100]);
});

test("a turret fires a fan at the nearest character, and only while one is in range", () => {
  const turret = {
    name: "ground",
    x: 200,
    y: 0,
    components: {
      type: "ShooterComponent",
      projectile: "shot",
      trigger: "auto",
      aim: "nearest",
      range: 100,
      count: 3,
      spread: 90,
      speed: 60,
      cooldown: 9,
    },
  };
  const s = scene({ presets, objects: [FLOOR, hero(), turret] });
  s.press("right");
  s.run(45);
  expect(s.all("shot")).toEqual([]);
  s.run(7);
  expect(s.all("shot").map(({ velocity }) => [Math.round(velocity.x) + 0, Math.round(velocity.y) + 0])).toEqual([
    [0, 60],
    [-60, 0],
    [0, -60],
  ]);
});

test("damage by proximity pulses while a foe is near", () => {
  const s = scene({
    presets,
    objects: [FLOOR, armed({ type: "ProximityComponent", range: 10, every: 0.5 }), ...dummies(-25, 23)],
  });
  s.run(61);
  expect(healths(s, "dummy")).toEqual([97, 100]);
});

test.each([
  [{}, [100, 100, 100]],
  [{ friendlyFire: true }, [100, 99, 99]],
  [{ mode: "versus" }, [100, 99, 99]],
  [{ mode: "versus", teams: [{ name: "red" }, { name: "blue" }] }, [100, 99, 100]],
])("with %o a swing leaves the players at %o", (config, left) => {
  const s = scene({ players: 3, config, objects: [FLOOR, armed({ type: "MeleeComponent" })] });
  s.tap("attack");
  expect(healths(s, "hero")).toEqual(left);
});

test.each([
  [0, 10, 100],
  [10, 10, 99],
  [200, 20, 99],
  [200, 30, 100],
])(
  "with a rewind of %i ticks, a swing at one who ran out of reach %i ticks ago leaves them at %i",
  (rewind, ago, health) => {
    const s = scene({
      players: 2,
      config: { mode: "versus" },
      objects: [FLOOR, armed({ type: "MeleeComponent", range: 10 })],
    });
    s.world.players[0].rewind = rewind;
    s.press("right", 1);
    s.run(9 + ago);
    s.tap("attack");
    expect(s.health("hero", 1)).toBe(health);
  },
);

test("a shot is judged against where its owner saw the victim", () => {
  const result = (rewind) => {
    const s = scene({
      players: 2,
      presets,
      config: { mode: "versus" },
      objects: [FLOOR, armed({ type: "ShooterComponent", projectile: "shot", speed: 1200 })],
    });
    s.world.players[0].rewind = rewind;
    s.press("right", 1);
    s.run(25);
    s.release("right", 1);
    s.run(30);
    s.press("jump", 1);
    s.run(8);
    s.tap("attack");
    s.run(10);
    return s.health("hero", 1);
  };
  expect([result(0), result(15)]).toEqual([100, 99]);
});

test("a chaser closes in once its target is in range, and keeps its distance", () => {
  const chaser = {
    name: "ball",
    x: 302,
    y: 0,
    components: { type: "ChaseComponent", range: 200, keepAway: 30, speed: 120 },
  };
  const s = scene({ objects: [FLOOR, hero(), chaser] });
  s.run(30);
  expect(s.get("ball").x).toBe(302);
  s.press("right");
  s.run(60);
  s.release("right");
  s.run(120);
  expect(s.get("ball").x).toBeCloseTo(152);
});

test("flying chasers keep apart", () => {
  const chaser = { name: "ball", x: 100, y: 50, components: { type: "ChaseComponent", spacing: 20 } };
  const s = scene({ config: { gravity: 0 }, objects: [hero({ topDown: true }), chaser, chaser] });
  s.run(100);
  const [a, b] = s.all("ball");
  expect(Math.hypot(a.x - b.x, a.y - b.y)).toBeGreaterThan(10);
  expect(Math.max(a.y, b.y)).toBeLessThan(40);
});
