// Faults where features meet, as random games found them.
import { expect, test } from "vitest";
import { hashWorld } from "../../../shared/simulation/state/hash.ts";
import { restoreWorld, saveWorld } from "../../../shared/simulation/state/save.ts";
import { overTheLine } from "../../support/line.ts";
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

test("a crate that a new solid throws onto a ball displaces the ball", () => {
  const build = { type: "TimerComponent", seconds: 0.1, repeat: false, actions: { action: "spawn", name: "ground" } };
  const s = scene({
    config: { gravity: 0 },
    objects: [
      { name: "crate", components: build },
      { name: "ball", x: 4, y: 18 },
    ],
  });
  s.run(10);
  expect(s.get("crate")).toMatchObject({ x: 0, y: 16 });
  expect(s.get("ball")).toMatchObject({ x: 16, y: 18 });
});

test("a ledge that becomes fully solid puts out the body that is passing through it", () => {
  const harden = { type: "TimerComponent", seconds: 0.1, actions: { action: "modify", set: { solid: true } } };
  const s = scene({
    config: { gravity: 0 },
    objects: [
      { name: "ledge", components: harden },
      { name: "ball", x: 4, y: 6 },
    ],
  });
  s.run(10);
  expect(s.get("ball")).toMatchObject({ x: 4, y: 16 });
});

test("a character that is made as tall as its unlimited lives finds no room under a roof", () => {
  const grow = { actions: { action: "modify", set: { height: "lives" } } };
  const s = scene({ rows: ["#", ".", "#"], objects: [hero({}, { y: 16, onSpawn: grow })] });
  s.run(10);
  expect(s.get("hero")).toMatchObject({ y: 16, height: 16 });
});

// Of three seeds, one has a snapshot just before the tick of the exits.
test.each([0, 1, 2])(
  "two contacts that end in one tick are predicted to end in the server's order, seed %i",
  (seed) => {
    const exitTo = (tag, x) => ({ with: tag, when: "exit", actions: { action: "teleport", to: { x, y: 0 } } });
    const { me, pass, get } = overTheLine(
      {
        seed,
        presets: [{ name: "mist" }, { name: "fog", components: "PathComponent" }],
        objects: [
          FLOOR,
          { name: "mist" },
          { name: "fog" },
          hero({}, { onCollide: [exitTo("mist", 60), exitTo("fog", 90)] }),
        ],
      },
      {},
    );
    me.view.buttons.set("jump", true);
    pass(1000);
    expect(get("hero").x).toBe(90);
    expect(me.view.correction.worst).toBe(0);
  },
);

test("a character that others can stand on stops at a crate that is against a wall", () => {
  const s = scene({
    rows: ["...#", "####"],
    objects: [hero({}, { y: 16, solid: "top" }), { name: "crate", x: 32, y: 16 }],
  });
  s.press("right");
  s.run(40);
  expect(s.get("hero").x).toBe(20);
});

test("a character that pushes two discs against a wall stops at the wider", () => {
  const disc = { name: "disc", round: true, solid: true, width: 8, height: 8 };
  const s = scene({
    rows: ["....#", "....#"],
    config: { gravity: 0 },
    presets: [{ ...disc, components: { type: "BodyComponent", pushable: true, axis: "x" } }],
    objects: [
      hero({ topDown: true }, { x: 20.5, y: 4 }),
      { name: "disc", x: 56, y: 2 },
      { name: "disc", x: 55, y: 12, width: 7.75 },
    ],
  });
  s.press("right");
  s.run(30, () => expect(s.get("hero").x).toBeLessThan(44.01));
  expect(s.get("hero").x).toBeCloseTo(44);
});

test("a player's two characters are predicted to find each other by their team", () => {
  const join = { action: "teleport", to: { team: "red", pick: "nearest" } };
  const { me, pass, get } = overTheLine(
    {
      config: { teams: [{ name: "red" }] },
      objects: [FLOOR, hero({}, { id: "first", onInput: { input: "dash", actions: join } }), hero({}, { x: 50 })],
    },
    {},
  );
  for (const action of ["switch_main", "switch_main", "dash"]) {
    me.view.buttons.set(action, true);
    pass(200);
    me.view.buttons.set(action, false);
    pass(200);
  }
  expect(get("first").x).toBe(50);
  expect(me.view.correction.worst).toBe(0);
});

test("a ball in a tall box stays on the floor when the box shrinks", () => {
  const shrink = { type: "TimerComponent", seconds: 0.5, actions: { action: "modify", set: { height: 8 } } };
  const s = scene({
    presets: [{ name: "bead", round: true, width: 8, height: 20, components: ["BodyComponent", shrink] }],
    objects: [FLOOR, { name: "bead" }],
  });
  s.run(60);
  expect(s.get("bead").height).toBe(8);
  expect(s.get("bead").y).toBeCloseTo(0);
});

test("a `modify` that another has given to a timer renews itself in a restored world too", () => {
  const widen = { action: "modify", set: { width: 30 } };
  const rewire = { action: "modify", component: "TimerComponent", set: { actions: [widen] } };
  const timer = { type: "TimerComponent", seconds: 0.1, actions: rewire };
  const loaded = sceneGame({ objects: [FLOOR, hero({}, { components: [timer] })] });
  const [first, second] = [scene(loaded), scene(loaded)];
  first.run(9);
  restoreWorld(second.world, saveWorld(first.world));
  for (const s of [first, second]) s.run(30);
  expect(second.get("hero").width).toBe(30);
  expect(hashWorld(second.world)).toBe(hashWorld(first.world));
});
