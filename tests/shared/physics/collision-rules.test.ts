import { expect, test } from "vitest";
import { count, FLOOR, hero, scene } from "../../support/scene.ts";

const pay = { action: "change_score", target: "other" };
const coin = { name: "coin", width: 8, height: 8, onCollide: { with: "hero", actions: [pay, "destroy"] } };
const sideRules = ["left", "right", "top", "bottom"].map((sides) => ({ with: "zone", sides, actions: count(sides) }));
const phaseRules = (tag) => ["enter", "stay", "exit"].map((when) => ({ with: tag, when, actions: count(when) }));

test("falling through a coin at any speed collects it once, and it never counts as ground", () => {
  const s = scene({ presets: [coin], objects: [hero({}, { y: 900 }), { name: "coin", x: 2, y: 0, height: 1 }] });
  s.run(95, () => expect(s.get("hero").grounded).toBe(false));
  expect([s.world.players[0].score, s.all("coin")]).toEqual([1, []]);
});

test("a coin that two players reach in the same tick pays once", () => {
  const s = scene({ players: 2, presets: [coin], objects: [FLOOR, hero(), { name: "coin", x: 0, y: 0 }] });
  s.run(3);
  expect(s.world.players.map(({ score }) => score)).toEqual([1, 0]);
});

test("a tall thin box and a wide flat one that cross are in contact, though neither moves", () => {
  const tall = { name: "zone", x: 40, y: -50, width: 2, height: 100, onCollide: { actions: count("met") } };
  const s = scene({
    presets: [{ name: "zone" }],
    objects: [tall, { name: "zone", x: 0, y: 0, width: 100, height: 2 }],
  });
  s.run(5);
  expect(s.count("met")).toBe(1);
});

test.each([
  [{ x: -30, y: 0 }, { x: 300 }, "right"],
  [{ x: 30, y: 0 }, { x: -300 }, "left"],
  [{ x: 0, y: -30 }, { y: 300 }, "top"],
  [{ x: 0, y: 30 }, { y: -300 }, "bottom"],
  [{ x: -30, y: 30 }, { x: 300, y: -300 }, "bottom"],
  [{ x: -31, y: 30 }, { x: 300, y: -300 }, "right"],
])("from %o at %o the side is %s, for as long as the overlap lasts", (place, velocity, side) => {
  const s = scene({
    presets: [{ name: "zone" }, { name: "dart", onCollide: sideRules }],
    objects: [
      { name: "zone", x: 0, y: 0 },
      { name: "dart", ...place, velocity },
    ],
  });
  s.run(20);
  expect(Object.fromEntries(s.world.counters)).toEqual({ [side]: 1 });
});

test("resting and pressing against a solid are contact, and standing beside it is not", () => {
  const objects = [
    { ...FLOOR, isA: "zone" },
    { name: "ground", isA: "zone", x: 12, y: 0 },
    hero({}, { onCollide: sideRules }),
  ];
  const s = scene({ objects });
  s.run(10);
  expect(Object.fromEntries(s.world.counters)).toEqual({ bottom: 1 });
  s.press("right");
  s.run(10);
  expect(Object.fromEntries(s.world.counters)).toEqual({ bottom: 1, right: 1 });
});

test("a row of tiles is entered once, stayed in once a tick and exited once, like one long object", () => {
  const counts = (placed) => {
    const s = scene({
      presets: [{ name: "spikes" }],
      ...placed,
      objects: [FLOOR, hero({}, { onCollide: phaseRules("spikes") }), ...(placed.objects ?? [])],
    });
    s.press("right");
    s.run(90);
    return Object.fromEntries(s.world.counters);
  };
  const tiled = counts({ rows: ["..^^^^"], legend: { "^": "spikes" } });
  expect(tiled).toMatchObject({ enter: 1, exit: 1 });
  expect(tiled).toEqual(counts({ objects: [{ name: "spikes", x: 32, y: 0, width: 64 }] }));
});

test("a row of coin tiles pays for each, and a tile's own rules always run", () => {
  const take = { with: "gem", actions: ["change_score", { action: "destroy", target: "other" }] };
  const s = scene({
    presets: [{ name: "gem" }, { name: "grass", onCollide: { with: "hero", actions: count("trodden") } }],
    rows: ["..gggg.www"],
    legend: { g: "gem", w: "grass" },
    objects: [FLOOR, hero({}, { onCollide: take })],
  });
  s.press("right");
  s.run(120);
  expect([s.world.players[0].score, s.count("trodden")]).toEqual([4, 3]);
});

test("both objects' rules run for a pair, even if one destroys the other", () => {
  const killer = (name) => ({ name, onCollide: { actions: [{ action: "destroy", target: "other" }, count(name)] } });
  const s = scene({
    presets: [killer("a"), killer("b")],
    objects: [
      { name: "a", x: 0, y: 0, velocity: { x: 60 } },
      { name: "b", x: 20, y: 0 },
    ],
  });
  s.run(10);
  expect([s.count("a"), s.count("b"), s.all("a"), s.all("b")]).toEqual([1, 1, [], []]);
});

test("a fast dart meets the wall before what stands behind it", () => {
  const dart = { name: "dart", width: 2, height: 2, velocity: { x: -10_000 }, onCollide: { actions: "destroy" } };
  const victim = { name: "victim", onCollide: { with: "dart", actions: count("hits") } };
  const s = scene({
    presets: [dart, victim],
    objects: [
      { name: "dart", x: 150, y: 4 },
      { name: "victim", x: 10, y: 0 },
      { name: "ground", x: 60, y: 0 },
    ],
  });
  s.run(2);
  expect([s.all("dart"), s.count("hits")]).toEqual([[], 0]);
});

test("a stomp bounces to its height with jump not held, and a touch from the side hurts", () => {
  const onCollide = [
    { with: "ball", sides: "bottom", actions: ["jump_self", { action: "destroy", target: "other" }] },
    { with: "ball", sides: ["left", "right"], actions: { action: "change_health", amount: -1 } },
  ];
  const s = scene({
    objects: [
      FLOOR,
      hero({}, { y: 30, onCollide, components: [{ type: "HealthComponent", health: 3 }] }),
      { name: "ball", x: 2, y: 0 },
      { name: "ball", x: 60, y: 0 },
    ],
  });
  while (s.all("ball").length === 2) s.run(1);
  const from = s.get("hero").y;
  expect(s.peak("hero", 60)).toBeCloseTo(from + 52, 6);
  s.press("right");
  s.run(60);
  expect(s.health("hero")).toBe(2);
});

test("a plate is exited when what stood on it is destroyed", () => {
  const s = scene({
    objects: [
      { ...FLOOR, onCollide: phaseRules("ball") },
      { name: "ball", x: 0, y: 0, components: { type: "LifetimeComponent", seconds: 0.5 } },
    ],
  });
  s.run(60);
  expect(Object.fromEntries(s.world.counters)).toEqual({ enter: 1, stay: 30, exit: 1 });
});

test("a character whose input is late does not leave and enter the ground again", () => {
  const s = scene({ objects: [FLOOR, hero({}, { onCollide: phaseRules("ground") })] });
  for (const steps of [1, 0, 0, 2, 1]) {
    s.world.players[0].inputCount = steps;
    s.run(1);
  }
  expect(Object.fromEntries(s.world.counters)).toEqual({ enter: 1, stay: 5 });
});
