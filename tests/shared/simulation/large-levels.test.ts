import { describe, expect, test } from "vitest";
import { WorkLimitError } from "../../../shared/ecs/work-meter.ts";
import { hashWorld } from "../../../shared/simulation/state/hash.ts";
import { restoreWorld, saveWorld } from "../../../shared/simulation/state/save.ts";
import { countTagged } from "../../../shared/simulation/world/lookups.ts";
import { overTheLine } from "../../support/line.ts";
import { count, FLOOR, hero, scene } from "../../support/scene.ts";

const range = (length, make) => Array.from({ length }, (_, i) => make(i));

describe("a level too large to copy whole", () => {
  const coin = { name: "coin", onCollide: { with: "hero", actions: [count("coins"), "destroy"] } };
  const sweepsUp = { input: "dash", actions: { action: "destroy", target: { tag: "coin" } } };
  const level = (columns) => ({
    presets: [coin],
    legend: { o: "coin" },
    rows: [`${".".repeat(250)}ooo${".".repeat(50)}o`, ...Array(2).fill("#".repeat(columns))],
    objects: [hero({}, { x: 3900, y: 32, onInput: sweepsUp })],
  });
  function play(s) {
    s.press("right");
    s.run(120);
    s.tap("dash");
    return { ...s.get("hero"), coins: s.count("coins"), left: countTagged(s.world, "coin") };
  }

  test("plays as a small one does, having copied only the tiles that were near", () => {
    const large = scene(level(50_000));
    expect(play(large)).toEqual(play(scene(level(400))));
    expect([large.count("coins"), large.world.staticPages.loaded.size]).toEqual([3, 2]);
  });

  test("keeps them as its columns grow, and is restored into a world that has copied none", () => {
    const fountain = {
      name: "ball",
      x: 0,
      y: 32,
      components: { type: "Spawner", name: "ball", every: 0, maxAlive: 200 },
    };
    const crowded = { ...level(50_000), objects: [...level(0).objects, fountain] };
    const [played, fresh] = [scene(crowded), scene(crowded)];
    expect(play(played).y).toBe(32);
    restoreWorld(fresh.world, saveWorld(played.world));
    for (const s of [played, fresh]) s.run(200);
    expect(hashWorld(fresh.world)).toBe(hashWorld(played.world));
  });

  test("is predicted", () => {
    const s = overTheLine(level(50_000), {});
    s.me.view.buttons.set("right", true);
    s.pass(2500);
    expect([s.count("coins"), s.me.view.correction.worst]).toEqual([3, 0]);
  });
});

test("variants that no rule can tell apart share a collision class", () => {
  const beetle = { name: "beetle", components: "PatrolComponent", onCollide: { with: "beetle", actions: "turn" } };
  const objects = range(300, (i) => ({ name: "beetle", x: 9 * i, components: { type: "PatrolComponent", speed: i } }));
  const { world, run } = scene({ presets: [beetle], objects: [FLOOR, ...objects] });
  run(5);
  expect(Math.max(...world.level.archetypes.map(({ rulesByClass }) => rulesByClass.length))).toBeLessThan(10);
});

describe("a tick stops when it has too much to do", () => {
  const crowds = {
    "objects on one spot": [500, { onCollide: { actions: count("n") } }, () => 0],
    "objects that each look for all the others": [6000, { components: { type: "ChaseComponent", targets: "thing" } }],
    "rules that each act on all the others": [
      4000,
      { onSpawn: { actions: { action: "turn", target: { tag: "thing" } } } },
    ],
    "blows that each try every victim": [
      6000,
      { components: ["BodyComponent", "HealthComponent", "ProximityComponent"] },
    ],
  };
  test.each(Object.keys(crowds))("with %s", (name) => {
    const [number, preset, xOf = (i) => 99 * i] = crowds[name];
    const objects = range(number, (i) => ({ name: "thing", x: xOf(i) }));
    const s = scene({ config: { gravity: 0 }, presets: [{ name: "thing", ...preset }], objects });
    expect(() => s.run(2)).toThrow(WorkLimitError);
  });
});
