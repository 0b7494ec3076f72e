import { expect, test } from "vitest";
import { count, FLOOR, hero, scene } from "../../support/scene.ts";

const path = (fields) => ({ type: "PathComponent", ...fields });
const after = (seconds, actions) => ({ type: "TimerComponent", seconds, repeat: false, actions });
const edges = (more) => ["enter", "exit"].map((when) => ({ when, actions: count(when), ...more }));
const counts = (s) => Object.fromEntries(s.world.counters);

test("a lift made of tiles keeps a rider who stands across a seam", () => {
  const s = scene({
    rows: ["LLL"],
    legend: { L: { name: "ground", components: path({ points: { y: 64 } }) } },
    objects: [hero({}, { x: 8, y: 16 })],
  });
  s.run(300, () => expect(s.get("hero").grounded).toBe(true));
});

test("a rising one-way lift takes a whole stack, and a descending one a rider placed on it", () => {
  const lift = (y) => ({ name: "ledge", x: 0, y: -16, components: path({ points: { y }, speed: 120 }) });
  const up = scene({ objects: [lift(200), { name: "crate", x: 0, y: 0 }, { name: "crate", x: 0, y: 16 }] });
  up.run(30);
  expect(up.all("crate").map(({ y }) => y)).toEqual([60, 76]);
  const down = scene({ objects: [lift(-200), hero()] });
  down.run(30, () => expect(down.get("hero").grounded).toBe(true));
});

test("a body in the corner of a room is moved into the room", () => {
  expect(scene({ rows: ["#...", "#...", "####"], objects: [hero({}, { x: 15, y: 15 })] }).get("hero")).toMatchObject({
    x: 16,
    y: 16,
  });
});

test("a character that is replaced keeps its footing, its contacts and the rest of its actions", () => {
  const big = { name: "big", extends: "hero", height: 24 };
  const plate = { name: "ball", x: 0, y: 0, onCollide: edges({ with: "hero" }) };
  const grow = { input: "grow", actions: [{ action: "replace", name: "big" }, "jump_self"] };
  const s = scene({ presets: [big], objects: [FLOOR, hero({}, { onInput: grow }), plate] });
  s.run(5);
  s.press("grow");
  expect(s.peak("big", 20)).toBeCloseTo(52);
  expect(counts(s)).toEqual({ enter: 1, exit: 1 });
});

test("a character that was replaced by something else still returns when that dies", () => {
  const statue = { name: "statue", components: { type: "LifetimeComponent", seconds: 0.1 } };
  const s = scene({
    presets: [statue],
    objects: [FLOOR, hero({}, { components: [after(0.5, { action: "replace", name: "statue" })] })],
  });
  s.run(105);
  expect([s.all("hero").length, s.world.players[0].deaths]).toEqual([1, 1]);
});

test("a weightless patrol stops rising when a knock wears off", () => {
  const components = ["PatrolComponent", after(0, { action: "set_velocity", x: 60, y: 60, seconds: 0.5 })];
  const s = scene({ config: { gravity: 0 }, objects: [{ name: "ball", x: 0, y: 0, components }] });
  s.run(200);
  expect(s.get("ball").y).toBeCloseTo(29);
});

test.each([
  ["an object that never moves", { targets: "ledge" }, [], 1],
  ["a friend that it names", { targets: "hero" }, [{ type: "TeamComponent", team: "players" }], -1],
  ["a character by default, not a nearer thing with health", {}, [{ type: "TeamComponent", team: "foes" }], -1],
])("a chaser heads for %s", (_, fields, more, heading) => {
  const chaser = { name: "ball", x: 100, y: 0, components: [{ type: "ChaseComponent", ...fields }, ...more] };
  const s = scene({
    objects: [
      FLOOR,
      hero(),
      chaser,
      { name: "ledge", x: 150, y: 0 },
      { name: "crate", x: 130, y: 0, components: "HealthComponent" },
    ],
  });
  s.run(5);
  expect(Math.sign(s.get("ball").velocity.x)).toBe(heading);
});

test("a dash along the floor stays on it, and one across a gap reaches the far side", () => {
  const s = scene({ rows: ["###..######"], objects: [hero({ dashSpeed: 300, dashTime: 0.4 }, { y: 16 })] });
  s.press("dash");
  s.run(8, () => expect(s.get("hero").grounded).toBe(true));
  s.run(30);
  expect(s.get("hero")).toMatchObject({ x: 120, y: 16 });
});

test("a projectile with a body hurts the solid that stops it", () => {
  const grenade = { name: "ball", x: 0, y: 20, components: "ProjectileComponent" };
  const s = scene({
    objects: [{ name: "ground", x: 0, y: 0, components: { type: "HealthComponent", health: 5 } }, grenade],
  });
  s.run(30);
  expect([s.health("ground"), s.all("ball")]).toEqual([4, []]);
});

test("the id of a dead character still names its player", () => {
  const level = { lose: { measure: "lives", of: { id: "one" }, atMost: 0 } };
  const s = scene({
    level,
    config: { lives: 3 },
    objects: [
      FLOOR,
      hero({}, { id: "one", components: [after(0.1, ["destroy", { action: "change_score", target: { id: "one" } }])] }),
    ],
  });
  s.run(20);
  expect([s.world.status, s.world.players[0].score]).toEqual(["playing", 1]);
});

test("a path with pauses stops in place when its speed is set to 0", () => {
  const halt = { action: "modify", component: "PathComponent", set: { speed: 0 }, seconds: 1 };
  const s = scene({
    objects: [{ name: "ledge", x: 0, y: 0, components: [path({ points: { x: 200 }, pause: 2 }), after(3, halt)] }],
  });
  s.run(200);
  expect(s.get("ledge").x).toBeCloseTo(29.5);
  s.run(60);
  expect(s.get("ledge").x).toBeCloseTo(40);
});

test("a teleport onto a flag wins, and a checkpoint on a solid pad is on top of it", () => {
  const flag = { name: "ball", id: "flag", x: 300, y: 0, onCollide: { with: "hero", actions: "win" } };
  const won = scene({
    objects: [FLOOR, flag, hero({}, { components: [after(0, { action: "teleport", to: { id: "flag" } })] })],
  });
  won.run(3);
  expect(won.world.status).toBe("won");

  const pad = {
    name: "ground",
    x: 0,
    y: -32,
    width: 64,
    height: 32,
    onCollide: { actions: { action: "checkpoint", target: "other" } },
  };
  const s = scene({ config: { respawnDelay: 0 }, objects: [pad, hero({}, { components: [after(1, "destroy")] })] });
  s.run(70);
  expect(s.get("hero")).toMatchObject({ x: 26, y: 0 });
});

test("wading through tiles keeps the side on which they were entered", () => {
  const onCollide = [
    { with: "water", sides: ["left", "right"], actions: count("side") },
    ...edges({ with: "water", sides: "bottom" }),
  ];
  const s = scene({
    presets: [{ name: "water" }],
    rows: ["wwwwwwww"],
    legend: { w: "water" },
    objects: [FLOOR, hero({}, { y: 20, onCollide })],
  });
  s.run(30);
  s.press("right");
  s.run(40);
  expect(counts(s)).toEqual({ enter: 1 });
});

test("a corner that is slid past is not touched, and a tiny character is not moved by more than half its size", () => {
  const brick = { name: "ground", x: 9, y: 30, onCollide: { sides: "bottom", actions: count("bumps") } };
  const s = scene({ objects: [FLOOR, hero(), brick] });
  s.press("jump");
  s.run(15);
  expect(counts(s)).toEqual({});

  const tiny = scene({
    objects: [FLOOR, hero({}, { width: 1, height: 1 }), { name: "ground", x: -2, y: 5, width: 5 }],
  });
  tiny.press("jump");
  expect(tiny.peak("hero", 15)).toBe(4);
});

test("a flyer that starts outside the bounds and heads in is kept", () => {
  const level = { bounds: { width: 100, height: 100 } };
  const s = scene({ level, objects: [{ name: "ledge", x: -50, y: 10, velocity: { x: 60 } }] });
  s.run(60);
  expect(s.get("ledge").x).toBe(10);
});

test("modify turns a patrol when it sets its direction, and only then", () => {
  const modify = (seconds, set) => ({
    id: `at ${seconds}`,
    ...after(seconds, { action: "modify", component: "PatrolComponent", set }),
  });
  const components = ["PatrolComponent", modify(0.5, { direction: "right" }), modify(1, { speed: 60 })];
  const s = scene({ objects: [FLOOR, { name: "crate", x: 0, y: 0, components }] });
  const speeds = [20, 30, 30].map((ticks) => {
    s.run(ticks);
    return s.get("crate").velocity.x;
  });
  expect(speeds).toEqual([-30, 30, 60]);
});

test("modify sets a live value such as health", () => {
  const components = [
    "HealthComponent",
    after(0, { action: "modify", component: "HealthComponent", set: { health: 9 } }),
  ];
  const s = scene({ objects: [FLOOR, hero({}, { components })] });
  s.run(2);
  expect(s.health("hero")).toBe(9);
});
