import { describe, expect, test } from "vitest";
import { Health } from "../../../shared/components/health.ts";
import { hashWorld } from "../../../shared/simulation/state/hash.ts";
import { restoreWorld, saveWorld } from "../../../shared/simulation/state/save.ts";
import { mix } from "../../../shared/simulation/world/random.ts";
import { FLOOR, hero, scene, sceneGame } from "../../support/scene.ts";
import { validateWorld } from "../../support/validate-world.ts";

test("a box stays on its lift while a solid zone elsewhere thaws and goes", () => {
  const thaw = [
    { action: "modify", set: { solid: false } },
    { action: "after", seconds: 0.1, actions: "destroy" },
  ];
  const heightIn = (simulationVersion) => {
    const s = scene({
      presets: [{ name: "floe", solid: true, components: "ZoneComponent", onSpawn: { actions: thaw } }],
      objects: [
        { name: "floe", x: -300 },
        { name: "ground", width: 99, velocity: { x: 2 } },
        { name: "ball", x: 40, y: 16 },
      ],
      players: 0,
      simulationVersion,
    });
    s.run(25);
    return s.get("ball").y;
  };
  expect(heightIn(3)).toBe(16);
  expect(heightIn(2)).toBeLessThan(16);
});

describe("an offset that comes from an expression", () => {
  const attach = { action: "attach", to: { tag: "post" }, offset: { x: "random() * 90" } };
  const kites = (count) =>
    sceneGame({
      presets: [{ name: "post" }, { name: "kite", onSpawn: { actions: attach } }],
      objects: [{ name: "post" }, ...Array(count).fill({ name: "kite" })],
    });

  test.each([2, 3])("is not changed by another room, in version %i", (simulationVersion) => {
    const game = kites(1);
    const [first, second] = [1, 2].map((seed) => scene({ ...game, players: 0, seed, simulationVersion }));
    first.run(3);
    const { x } = first.get("kite");
    second.run(3);
    first.run(1);
    expect(second.get("kite").x).not.toBe(x);
    expect(first.get("kite").x).toBe(x);
  });

  test("is each object's own", () => {
    const placesIn = (simulationVersion) => {
      const s = scene({ ...kites(2), players: 0, simulationVersion });
      s.run(3);
      return new Set(s.all("kite").map(({ x }) => x)).size;
    };
    expect([placesIn(2), placesIn(3)]).toEqual([1, 2]);
  });
});

test("an object does not get the counters that were set on the last one with its entity", () => {
  const s = scene({
    presets: [
      { name: "spark", components: { type: "LifetimeComponent", seconds: 0.05 } },
      { name: "torch", onCondition: { if: "time > 0.5", actions: { action: "spawn", name: "ball" } } },
    ],
    objects: [{ name: "torch" }, { name: "spark", velocity: { x: 1 } }],
    players: 0,
  });
  const [entity] = s.world.dynamics.toArray();
  s.run(20);
  s.world.objectCounters.set(entity, new Map([["heat", 1]]));
  s.run(15);
  expect([s.world.dynamics.toArray(), s.world.objectCounters.size]).toEqual([[entity], 0]);
});

describe.each([2, 3])("in version %i, a new world that is restored at any tick goes on alike", (simulationVersion) => {
  const levels = {
    "with patrols on crates": {
      presets: [{ name: "ant", width: 6, height: 6, components: { type: "PatrolComponent", speed: 45 } }],
      objects: [
        FLOOR,
        hero({}, { x: -200 }),
        ...[0, 16, 32, 48].map((x) => ({ name: "crate", x })),
        ...[3, 7, 20, 26].map((x) => ({ name: "ant", x, y: 16 })),
      ],
    },
    "with jumps among slopes": {
      legend: { "/": { name: "ground", slope: "right" }, "\\": { name: "ground", slope: "left" } },
      rows: ["#..../\\....../#\\...../\\....#", "#".repeat(28)],
      objects: [hero({ walkSpeed: 97, acceleration: 610, maxJumpHeight: 44 }, { x: 24, y: 16 })],
    },
  };

  test.each(Object.keys(levels))("%s", (name) => {
    const game = sceneGame(levels[name]);
    const step = (s) => {
      const chance = mix(7000 + Math.floor(s.world.tick / 11)) >>> 0;
      s.world.seats[0].inputs[0] = 0;
      s.press(chance % 4 ? "right" : "left");
      if ((chance >>> 4) % 3 === 0) s.press("jump");
      s.run(1);
      return hashWorld(s.world);
    };
    const original = scene({ ...game, simulationVersion });
    const moments = Array.from({ length: 70 }, () => ({ saved: saveWorld(original.world), next: step(original) }));
    moments.forEach(({ saved }, at) => {
      const copy = scene({ ...game, simulationVersion });
      restoreWorld(copy.world, saved);
      for (const { next } of moments.slice(at, at + 25)) expect(step(copy), `restored at ${at}`).toBe(next);
    });
  });
});

test("a damaged saved world is refused at once", () => {
  const { world } = scene({ objects: [FLOOR, hero()] });
  const saved = saveWorld(world);
  expect(() => restoreWorld(world, { ...saved, values: saved.values.map(() => 1e12) })).toThrow("damaged");
});

describe("the validator", () => {
  const level = () => {
    const s = scene({
      presets: [
        { name: "bell", components: { type: "HealthComponent" }, onSignal: { signal: "ring", actions: "destroy" } },
      ],
      objects: [
        FLOOR,
        hero(
          {},
          { components: ["HealthComponent"], onCollide: { with: "ground", actions: { action: "signal", name: "x" } } },
        ),
        { name: "crate", x: 50 },
        { name: "bell", x: 90 },
      ],
    });
    s.run(32);
    return s.world;
  };
  const faults = {
    obstacleCount: (world) => world.obstacleCount++,
    population: (world) => world.population[0]++,
    descendantCount: (world) => world.descendantCount++,
    damageables: (world) => world.damageables.pop(),
    listeners: (world) => world.listeners.onSignal.pop(),
    "not in its row": (world) => world.componentTables.get(Health).entities.reverse(),
    "chain of contacts": (world) => Object.assign(world.contacts.items[0], { nextOfA: world.contacts.items[0] }),
    "has left its place": (world) => world.x[0]++,
    "either free or in use": (world) => world.freeEntities.push(world.players[0].character),
    "typed array": (world) => world.level.statics.x[0]++,
  };

  test.each(Object.keys(faults))("finds a fault: %s", (name) => {
    const world = level();
    faults[name](world);
    expect(() => validateWorld(world)).toThrow(name);
  });

  test("makes a write to what rooms share throw", () => {
    const { level: shared, components, players } = level();
    expect(() => shared.archetypes[0].preset.velocity.x++).toThrow(TypeError);
    expect(() => shared.archetypes[0].tags.add("new")).toThrow(TypeError);
    expect(() => components[players[0].character][0].settings.walkSpeed++).toThrow(TypeError);
  });
});
