import { describe, expect, test } from "vitest";
import { count, FLOOR, hero, scene } from "../../support/scene.ts";

const ball = (body = {}, more = {}) => ({
  name: "ball",
  round: true,
  components: { type: "BodyComponent", ...body },
  ...more,
});
const WEIGHTLESS = { gravity: 0 };
const ROOM = ["##########", ...Array(6).fill("#........#"), "##########"];
const speedOf = ({ velocity }) => Math.hypot(velocity.x, velocity.y);
const near = (x, y) => ({ x: expect.closeTo(x, 2), y: expect.closeTo(y, 2) });

describe.each([true, false])("with round %s", (round) => {
  test("a bounce of 0.5, dropped from 100, rises to 25 and in the end lies still", () => {
    const s = scene({ objects: [FLOOR, ball({ bounce: 0.5 }, { y: 100, round })] });
    while (s.get("ball").velocity.y <= 0) s.run(1);
    expect(s.peak("ball", 30)).toBeCloseTo(25, 1);
    s.run(200);
    const { y } = s.world;
    const rest = [...y];
    s.run(10, () => expect([...y]).toEqual(rest));
    expect(s.get("ball")).toMatchObject({ y: expect.closeTo(0, 5), velocity: { x: 0, y: 0 } });
  });

  test("a bounce of 1 at 5,000 units a second never leaves a closed room, and keeps its speed", () => {
    const velocity = { x: 3000, y: 4000 };
    const s = scene({
      config: WEIGHTLESS,
      rows: ROOM,
      objects: [ball({ bounce: 1 }, { x: 50, y: 50, velocity, round })],
    });
    s.run(600, () => {
      const { x, y } = s.get("ball");
      expect(Math.min(x - 16, 136 - x, y - 16, 104 - y)).toBeGreaterThan(-1e-6);
    });
    expect(Math.abs(s.get("ball").velocity.x)).toBeCloseTo(3000, 3);
    expect(speedOf(s.get("ball"))).toBeCloseTo(5000, 3);
  });

  test.each([
    ["rolling", {}, { y: 16, velocity: { x: 97 } }],
    ["bouncing", {}, { y: 40, velocity: { x: 97 } }],
    ["glancing", WEIGHTLESS, { y: 17, velocity: { x: 300, y: -3 } }],
  ])("%s along many tiles is as along one long wall", (_, config, start) => {
    const path = (level, walls) => {
      const s = scene({ config, ...level, objects: [...walls, ball({ bounce: 0.8 }, { ...start, round })] });
      s.run(180);
      return s.get("ball");
    };
    const { x, y, velocity } = path({}, [{ name: "ground", width: 1600 }]);
    expect(velocity.x).toBe(start.velocity.x);
    expect(path({ rows: ["#".repeat(100)] }, [])).toMatchObject({
      ...near(x, y),
      velocity: near(velocity.x, velocity.y),
    });
  });
});

describe("mass", () => {
  const puck = (id, x, y, vx, mass = 1) => ball({ bounce: 1, mass }, { id, x, y, solid: true, velocity: { x: vx } });
  const after = (...objects) => {
    const s = scene({ config: WEIGHTLESS, objects });
    s.run(60);
    return [s.get("a").velocity, s.get("b").velocity];
  };

  test("equal balls that meet head on swap velocities", () => {
    expect(after(puck("a", 0, 0, 100), puck("b", 50, 0, -40))).toEqual([near(-40, 0), near(100, 0)]);
  });

  test("a ball at rest that is struck at 45° parts from the other at a right angle", () => {
    const offset = 8 * Math.SQRT1_2;
    expect(after(puck("a", 0, 0, 100), puck("b", 50, offset, 0))).toEqual([near(50, -50), near(50, 50)]);
  });

  test("a heavy ball goes on behind a light one", () => {
    expect(after(puck("a", 0, 0, 100, 3), puck("b", 50, 0, 0))).toEqual([near(50, 0), near(150, 0)]);
  });

  test("balls with no mass bounce off each other as off walls, and gain nothing", () => {
    const speeds = after(puck("a", 0, 0, 100, 0), puck("b", 50, 0, -100, 0)).map(({ x }) => Math.abs(x));
    expect(speeds).toEqual([100, 100]);
  });

  const footballer = (solid) =>
    hero({ topDown: true }, { x: 40, y: 56, solid, round: true, components: [{ type: "BodyComponent", mass: 9 }] });

  test.each([
    [true, true],
    [true, false],
    [false, true],
  ])("a player (solid: %s) who runs into a ball (solid: %s) kicks it", (isSolid, solid) => {
    const objects = [footballer(isSolid), ball({ mass: 1, bounce: 0.5 }, { x: 60, y: 60, solid })];
    const s = scene({ config: WEIGHTLESS, objects });
    s.press("right");
    s.run(20);
    expect(s.get("ball").velocity).toEqual(near(162, 0));
  });

  test.each([true, false])("a ball (solid: %s) squeezed against a wall stays in the room, and nobody dies", (solid) => {
    const objects = [footballer(true), ball({ mass: 1, bounce: 1 }, { x: 100, y: 60, solid })];
    const s = scene({ config: WEIGHTLESS, rows: ROOM, objects });
    s.press("right");
    s.run(240, () => {
      expect(s.get("ball").x).toBeLessThan(136 + 1e-6);
      expect(s.get("ball").x - s.get("hero").x).toBeGreaterThan(12 - 1e-6);
    });
    expect(s.world.players[0].deaths).toBe(0);
  });
});

test("a ball rolls down a slope with the speed of its fall", () => {
  const hill = { name: "ground", slope: "left", width: 128, height: 64 };
  const s = scene({ objects: [FLOOR, hill, ball({}, { x: 20, y: 60 })] });
  s.run(20);
  const start = s.get("ball");
  s.run(20);
  const end = s.get("ball");
  expect(end.velocity.y / end.velocity.x).toBeCloseTo(-0.5);
  expect((speedOf(end) ** 2 - speedOf(start) ** 2) / (2 * s.world.gravity)).toBeCloseTo(start.y - end.y, 1);
  s.run(90);
  expect(s.get("ball").x).toBeGreaterThan(128);
});

test("a ball that strikes a corner leaves along the true normal", () => {
  const falling = ball({ bounce: 1 }, { x: 16 - 4 + 4 * Math.SQRT1_2, y: 50, velocity: { y: -100 } });
  const s = scene({ config: WEIGHTLESS, rows: ["#"], objects: [falling] });
  s.run(40);
  expect(s.get("ball").velocity).toEqual(near(100, 0));
});

test("a ball passes up through a one-way ledge, and comes to rest on it", () => {
  const s = scene({ rows: ["---", "...", "..."], objects: [ball({ bounce: 0.3 }, { x: 20, velocity: { y: 400 } })] });
  s.run(180);
  expect(s.get("ball").y).toBeCloseTo(48);
});

test("a bounce is one contact, with the side that touched", () => {
  const onCollide = { with: "ground", sides: "right", actions: count("hits") };
  const objects = [ball({ bounce: 1 }, { x: 100, y: 44, velocity: { x: 100 }, onCollide })];
  const s = scene({ config: WEIGHTLESS, rows: ROOM, objects });
  s.run(60);
  expect(s.count("hits")).toBe(1);
});

test.each([
  [true, 0],
  [false, 1],
])("with round %s, something that passes the corner of its box touches it %i times", (round, times) => {
  const coin = { name: "coin", round, width: 32, height: 32, onCollide: { actions: count("met") } };
  const dart = { name: "dart", width: 2, height: 2, x: -20, y: 8, velocity: { x: 100, y: 100 } };
  const s = scene({ presets: [coin, { name: "dart" }], objects: [{ name: "coin" }, dart] });
  s.run(40);
  expect(s.count("met")).toBe(times);
});

test("drag takes its share of the speed each second, and in the end all of it", () => {
  const s = scene({ config: WEIGHTLESS, objects: [ball({ drag: 0.75 }, { velocity: { x: 80, y: -40 } })] });
  s.run(60);
  expect(s.get("ball").velocity).toEqual(near(20, -10));
  s.run(300);
  expect(speedOf(s.get("ball"))).toBe(0);
});

test("a paddle on a rail is not moved off it by its player, a ball or a push", () => {
  const paddle = hero(
    { topDown: true },
    { solid: true, height: 400, components: [{ type: "Body", axis: "y", mass: 1 }] },
  );
  const shot = ball({ bounce: 1, mass: 1 }, { x: 40, y: 200, solid: true, velocity: { x: -100 } });
  const crate = { name: "crate", x: -30, y: 200, velocity: { x: 100 } };
  const s = scene({ config: WEIGHTLESS, objects: [paddle, shot, crate] });
  s.press("right");
  s.press("up");
  s.run(60);
  expect(s.get("hero")).toMatchObject(near(0, 120 * Math.SQRT1_2));
  expect(s.get("ball").velocity).toEqual(near(100, 0));
});

test("a character that bounces rises no higher than it fell from", () => {
  const s = scene({ objects: [FLOOR, hero({}, { y: 100, components: [{ type: "BodyComponent", bounce: 1 }] })] });
  s.run(40);
  const peak = s.peak("hero", 600);
  expect(peak).toBeLessThan(100.001);
  expect(peak).toBeGreaterThan(99);
});

test("a character seen from above slides round a pillar", () => {
  const pillar = { name: "ground", round: true, x: 40, y: -24, width: 32, height: 32 };
  const s = scene({ config: WEIGHTLESS, objects: [hero({ topDown: true }), pillar] });
  s.press("right");
  s.run(90);
  expect(s.get("hero").x).toBeGreaterThan(100);
  expect(s.get("hero").y).toBeCloseTo(8, 0);
});

describe("steering", () => {
  const kart = (fields) =>
    scene({ config: WEIGHTLESS, objects: [hero({ topDown: true, turnSpeed: 180, acceleration: 240, ...fields })] });

  test("up drives it the way that it heads, which is right at first, and down brakes", () => {
    const s = kart();
    s.press("up");
    s.run(30);
    expect(s.get("hero").velocity).toEqual(near(120, 0));
    s.release("up");
    s.press("down");
    s.run(20);
    expect(speedOf(s.get("hero"))).toBe(0);
  });

  test.each([
    ["left", 120],
    ["right", -120],
  ])("%s turns it by turnSpeed", (way, vy) => {
    const s = kart();
    s.press(way);
    s.run(30);
    s.release(way);
    s.press("up");
    s.run(40);
    expect(s.get("hero").velocity).toEqual(near(0, vy));
  });

  test("with less grip it skids wide of a bend", () => {
    const reach = (grip) => {
      const s = kart({ grip });
      s.press("up");
      s.run(30);
      s.press("left");
      s.run(30);
      return s.get("hero").velocity.x;
    };
    expect(reach(1)).toBeCloseTo(0);
    expect(reach(0.3)).toBeGreaterThan(30);
  });
});
