import { describe, expect, test } from "vitest";
import { z } from "zod";
import { defineAction } from "../../../shared/actions/define.ts";
import { defineComponent } from "../../../shared/components/define.ts";
import { defineSystem } from "../../../shared/simulation/world/system.ts";
import { count, FLOOR, hero, scene } from "../../support/scene.ts";

const presets = [{ name: "thing" }, { name: "other-thing" }];
const thing = (fields) => ({ name: "thing", x: 200, y: 0, ...fields });
const timer = (seconds, actions, more) => ({ type: "TimerComponent", seconds, actions, ...more });
const signal = (name, more) => ({ action: "signal", name, ...more });

test("an object can have two timers, one of which runs once", () => {
  const components = [timer(0.5, count("a"), { id: "a" }), timer(0.25, count("b"), { id: "b", repeat: false })];
  const s = scene({ presets, objects: [thing({ components })] });
  s.run(120);
  expect([s.count("a"), s.count("b")]).toEqual([4, 1]);
});

test("a sequence waits for its time and its condition, and loops", () => {
  const steps = [
    { actions: { action: "spawn", name: "other-thing" }, until: { measure: "count", tag: "other-thing", equals: 0 } },
    { actions: count("waves"), wait: 0.5 },
  ];
  const mortal = { name: "other-thing", components: { type: "LifetimeComponent", seconds: 0.5 } };
  const s = scene({
    presets: [presets[0], mortal],
    objects: [thing({ components: { type: "SequenceComponent", steps } })],
  });
  s.run(30);
  expect(s.count("waves")).toBe(0);
  s.run(121);
  expect(s.count("waves")).toBe(3);
});

test("random waits follow the seed and stay in their range", () => {
  const laps = (seed) => {
    const steps = { actions: count("laps"), wait: 0.1, randomWait: 0.4 };
    const s = scene({ seed, presets, objects: [thing({ components: { type: "SequenceComponent", steps } })] });
    s.run(6000);
    return s.count("laps");
  };
  expect(laps(1)).toBe(laps(1));
  expect(laps(1)).not.toBe(laps(2));
  expect(Math.abs(laps(1) - 333)).toBeLessThan(25);
});

test("a spawner keeps to its cap, fills a gap and stops at its total", () => {
  const mortal = {
    name: "other-thing",
    components: { type: "LifetimeComponent", seconds: 1 },
    onSpawn: { actions: count("made") },
  };
  const s = scene({
    presets: [presets[0], mortal],
    objects: [
      thing({ components: { type: "SpawnerComponent", name: "other-thing", every: 0.1, maxAlive: 2, total: 5 } }),
    ],
  });
  let most = 0;
  s.run(600, () => {
    most = Math.max(most, s.all("other-thing").length);
  });
  expect([most, s.count("made")]).toEqual([2, 5]);
});

test("a key opens a door only for the player who holds it", () => {
  const keys = { measure: "counter", name: "keys", of: "other", atLeast: 1 };
  const key = thing({
    x: -40,
    onCollide: { with: "hero", actions: [{ action: "change_counter", name: "keys", of: "other" }, "destroy"] },
  });
  const s = scene({
    players: 2,
    presets,
    objects: [
      FLOOR,
      hero(),
      key,
      { name: "ground", id: "door", x: 50, y: 0, onCollide: { with: "hero", if: keys, actions: "destroy" } },
    ],
  });
  s.press("left");
  s.press("right", 1);
  s.run(60);
  expect(s.get("door")).toBeDefined();
  s.release("left");
  s.press("right");
  s.run(100);
  expect(s.get("door")).toBeUndefined();
});

test("a pressure plate's signals open a gate and close it again, and the gate keeps its id and size", () => {
  const gates = [
    { name: "gate", solid: true, onSignal: { signal: "open", actions: { action: "replace", name: "open-gate" } } },
    { name: "open-gate", onSignal: { signal: "close", actions: { action: "replace", name: "gate" } } },
  ];
  const plate = thing({
    x: 30,
    onCollide: [
      { with: "hero", actions: signal("open") },
      { with: "hero", when: "exit", actions: signal("close") },
    ],
  });
  const s = scene({
    presets: [...presets, ...gates],
    objects: [FLOOR, hero(), plate, { name: "gate", id: "g", x: 100, y: 0, height: 48 }],
  });
  s.press("right");
  s.run(15);
  expect(s.get("g")).toMatchObject({ name: "open-gate", height: 48 });
  s.run(90);
  expect([s.get("g").name, s.get("hero").x]).toEqual(["gate", 88]);
});

test("two portals that lead to each other do not throw a character to and fro", () => {
  const portal = (id, x, to) =>
    thing({
      id,
      x,
      onCollide: { with: "hero", actions: [{ action: "teleport", to: { id: to }, target: "other" }, count("trips")] },
    });
  const s = scene({ presets, objects: [FLOOR, hero(), portal("a", 0, "b"), portal("b", 300, "a")] });
  s.run(30);
  expect([s.get("hero").x, s.count("trips")]).toEqual([302, 1]);
});

test("a power-up changes one character's field for its time, and makes its input valid", () => {
  const boost = {
    action: "modify",
    component: "PlayerComponent",
    set: { walkSpeed: 240, dashSpeed: 400 },
    seconds: 1,
    target: "other",
  };
  const s = scene({
    players: 2,
    presets,
    objects: [FLOOR, hero(), thing({ x: 0, onCollide: { with: "hero", actions: [boost, "destroy"] } })],
  });
  const speeds = () => s.all("hero").map(({ components }) => components.PlayerComponent.walkSpeed);
  s.run(60);
  expect([speeds(), s.world.actions.includes("dash")]).toEqual([[240, 120], true]);
  s.run(1);
  expect(speeds()).toEqual([120, 120]);
});

test("a lift whose speed is changed goes on from where it is", () => {
  const start = { action: "modify", component: "PathComponent", set: { speed: 60 }, seconds: 0.5 };
  const s = scene({
    presets,
    objects: [thing({ x: 0, components: [{ type: "PathComponent", speed: 0, points: { x: 100 } }, timer(1, start)] })],
  });
  s.run(170);
  expect(s.get("thing").x).toBeCloseTo(60);
});

test("onCondition runs each time its condition turns true, and branch picks a side", () => {
  const flip = {
    action: "branch",
    if: { measure: "counter", name: "on", equals: 1 },
    actions: { action: "set_counter", name: "on", value: 0 },
    otherwise: count("on"),
  };
  const s = scene({
    presets,
    objects: [
      thing({
        components: timer(0.5, flip),
        onCondition: { if: { measure: "counter", name: "on", above: 0 }, actions: count("rises") },
      }),
    ],
  });
  s.run(180);
  expect(s.count("rises")).toBe(3);
});

test("a game's own input runs on press, hold and release, with its cooldown", () => {
  const onInput = ["press", "hold", "release"].map((when) => ({
    input: "sing",
    when,
    cooldown: 0.1,
    actions: count(when),
  }));
  const s = scene({ objects: [FLOOR, hero({}, { onInput })] });
  s.press("sing");
  s.run(30);
  s.release("sing");
  s.run(30);
  expect(Object.fromEntries(s.world.counters)).toEqual({ press: 1, hold: 5, release: 1 });
  expect(s.world.actions).toEqual(["left", "right", "jump", "sing"]);
});

describe("a rule that feeds itself stops at a limit, and is named once", () => {
  const spawnThing = { action: "spawn", name: "thing" };
  test.each([
    [
      "a signal",
      { onSpawn: { actions: signal("go") }, onSignal: { id: "echo", signal: "go", actions: signal("go") } },
      /onSignal\[0\] \("echo"\) of "thing".* 100 times/,
    ],
    [
      "a forking signal",
      { onSpawn: { actions: signal("go") }, onSignal: { signal: "go", actions: [signal("go"), signal("go")] } },
      /onSignal\[0\] of "thing".* 10000 times/,
    ],
    [
      "a death",
      { onSpawn: { actions: "destroy" }, onDeath: { actions: [spawnThing, spawnThing] } },
      /on(Death|Spawn)\[0\] of "thing"/,
    ],
    ["a replacement", { onSpawn: { actions: { action: "replace", name: "thing" } } }, /onSpawn\[0\] of "thing"/],
    ["a timer", { components: timer(0, spawnThing) }, /TimerComponent of "thing".* 1000 more/],
    [
      "a collision",
      { components: timer(0, spawnThing, { repeat: false }), onCollide: { with: "thing", actions: spawnThing } },
      /onCollide\[0\] of "thing"/,
    ],
    [
      "a weapon",
      {
        components: { type: "MeleeComponent", trigger: "action", onUse: ["attack", "attack"] },
        onSpawn: { actions: "attack" },
      },
      /MeleeComponent of "thing"/,
    ],
  ])("%s", (_, fields, message) => {
    const s = scene({ presets: [{ name: "thing", ...fields }], objects: [thing()] });
    s.run(40);
    expect(s.world.notices.filter((notice) => message.test(notice)).length).toBeGreaterThan(0);
    expect(new Set(s.world.notices).size).toBe(s.world.notices.length);
    expect(s.all("thing").length).toBeLessThan(2100);
  });

  test("a spawner at the room's limit", () => {
    const s = scene({
      maxEntities: 7,
      presets,
      objects: [thing({ components: { type: "SpawnerComponent", name: "other-thing", every: 0, maxAlive: 99 } })],
    });
    s.run(40);
    expect([s.all("other-thing").length, s.world.notices]).toEqual([
      7,
      [expect.stringContaining('SpawnerComponent of "thing"')],
    ]);
  });
});

test("a plugin's component, input and action work through the same API as the built-in ones", () => {
  const Rocket = defineComponent({
    type: "RocketComponent",
    description: "",
    fields: { height: z.number().default(80) },
  });
  const Gift = defineAction({ action: "gift", description: "", fields: { amount: z.number().default(7) } });
  const rockets = defineSystem({
    name: "rockets",
    components: [Rocket],
    setup({ addMapping, addAction, partOf, run }) {
      addMapping(
        "boost",
        ({ character }, on) =>
          on && run([{ action: "jump_self", height: partOf(character, Rocket).settings.height }], character),
      );
      addAction("gift", ({ player, side }, { amount }) => {
        if (side === "bottom") player.score += amount;
      });
    },
  });
  const plugins = [{ actions: [Gift], systems: [rockets] }];
  const s = scene({
    plugins,
    objects: [FLOOR, hero({}, { components: ["RocketComponent"], onCollide: { actions: "gift" } })],
  });
  s.run(1);
  s.press("boost");
  expect(s.peak("hero", 60)).toBeCloseTo(80);
  expect(s.world.players[0].score).toBe(14);
  expect(scene({ plugins, objects: [hero()] }).world.actions).not.toContain("boost");
});
