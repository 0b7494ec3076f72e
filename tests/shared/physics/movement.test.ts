import { describe, expect, test } from "vitest";
import { count, FLOOR, hero, scene } from "../../support/scene.ts";

const lift = (points, fields = {}) => ({
  name: "ground",
  id: "lift",
  x: 0,
  y: 0,
  width: 200,
  height: 8,
  components: { type: "PathComponent", points, speed: 60 },
  ...fields,
});

describe("solids", () => {
  test.each([
    [{ x: 10_000 }, { x: 500, y: -50, width: 1, height: 100 }, { x: 492 }],
    [{ x: -10_000 }, { x: -500, y: -50, width: 1, height: 100 }, { x: -499 }],
    [{ y: 10_000 }, { x: -50, y: 500, width: 100, height: 1 }, { y: 492 }],
    [{ y: -10_000 }, { x: -50, y: -500, width: 100, height: 1 }, { y: -499 }],
  ])("a body at %o stops flush at a wall 1 unit thick", (velocity, wall, place) => {
    const s = scene({
      config: { gravity: 0 },
      objects: [
        { name: "ball", x: 0, y: 0, velocity },
        { name: "ground", ...wall },
      ],
    });
    s.run(10);
    expect(s.get("ball")).toMatchObject({ ...place, velocity: { x: 0, y: 0 } });
  });

  test("a fast diagonal move hits a block that lies on its line", () => {
    const objects = [
      { name: "ball", x: 0, y: 0, velocity: { x: 10_000, y: 10_000 } },
      { name: "ground", x: 60, y: 40, height: 200 },
    ];
    const s = scene({ config: { gravity: 0 }, objects });
    s.run(1);
    expect(s.get("ball").x).toBe(52);
  });

  test.each([
    ["walking along", (i) => ({ x: i * 7.3, y: -16, width: 7.3 }), { x: 0, y: -16, width: 730 }, 0],
    ["sliding down", (i) => ({ x: 12, y: -i * 7.3 - 7.3, height: 7.3 }), { x: 12, y: -730, height: 730 }, -20],
  ])("%s many blocks takes the same path as one long block", (_, block, whole, y) => {
    const path = (blocks) => {
      const s = scene({ objects: [hero({}, { y }), ...blocks.map((box) => ({ name: "ground", ...box }))] });
      const points = [];
      s.press("right");
      s.run(60, () => points.push([s.get("hero").x, s.get("hero").y, s.get("hero").grounded]));
      return points;
    };
    expect(path(Array.from({ length: 100 }, (_, i) => block(i)))).toEqual(path([whole]));
  });

  test("a jump that peaks 2 units under a one-way platform's top falls back, and a higher one lands on it", () => {
    for (const [top, rest] of [
      [54, 0],
      [50, 50],
    ]) {
      const s = scene({ objects: [FLOOR, hero(), { name: "ledge", x: 0, y: top - 8, height: 8 }] });
      s.run(1);
      s.press("jump");
      expect(s.peak("hero", 90)).toBeCloseTo(52, 6);
      expect(s.get("hero")).toMatchObject({ y: rest, grounded: true });
    }
  });

  test("a jump that clips a ceiling's corner by a few units slides past it, and a square hit does not", () => {
    for (const [x, peak] of [
      [9, 52],
      [4, 14],
    ]) {
      const s = scene({ objects: [FLOOR, hero(), { name: "ground", x, y: 30 }] });
      s.run(1);
      s.press("jump");
      expect(s.peak("hero", 30)).toBeCloseTo(peak, 6);
    }
  });

  test.each([
    [
      { x: 20, y: 27 },
      { x: 20, y: 32 },
    ],
    [
      { x: 61, y: 10 },
      { x: 64, y: 10 },
    ],
    [
      { x: 30, y: 1 },
      { x: 30, y: -8 },
    ],
  ])("an object that starts inside solids at %o is moved out the short way", (start, end) => {
    const s = scene({ rows: ["####", "####"], objects: [{ name: "ball", ...start }] });
    expect(s.get("ball")).toMatchObject(end);
  });

  test("solidFor stops only the bodies that it names, and collidable false stops none", () => {
    const s = scene({
      objects: [
        { ...FLOOR, solidFor: "hero" },
        { name: "ground", x: 50, y: -40, collidable: false },
        hero(),
        { name: "ball", x: 50, y: 0 },
      ],
    });
    s.run(40);
    expect(s.get("hero").y).toBe(0);
    expect(s.get("ball").y).toBeLessThan(-100);
  });

  test("an object with no body flies through a solid, and its contacts still fire", () => {
    const dart = { name: "dart", velocity: { x: 600 }, onCollide: { with: "ground", actions: count("hits") } };
    const s = scene({
      presets: [dart],
      objects: [
        { name: "dart", x: 0, y: 0 },
        { name: "ground", x: 100, y: 0 },
      ],
    });
    s.run(30);
    expect([s.get("dart").x, s.get("dart").y, s.count("hits")]).toEqual([300, 0, 1]);
  });
});

describe("crates", () => {
  test("five stacked for 600 ticks rest with no overlap", () => {
    const s = scene({ objects: [FLOOR, ...[4, 1, 3, 0, 2].map((i) => ({ name: "crate", x: i, y: 5 + i * 20 }))] });
    s.run(600);
    const crates = s.all("crate").sort((a, b) => a.y - b.y);
    expect(crates.map(({ y, velocity, grounded }) => [y, velocity.y, grounded])).toEqual(
      [0, 16, 32, 48, 64].map((y) => [y, 0, true]),
    );
  });

  test("three pushed into a wall rest flush, with the one on top carried along", () => {
    const crates = [20, 45, 70].map((x) => ({ name: "crate", x, y: 0 }));
    const s = scene({
      objects: [FLOOR, hero(), ...crates, { name: "crate", x: 20, y: 16 }, { name: "ground", x: 150, y: 0 }],
    });
    s.press("right");
    s.run(200);
    expect([s.get("hero").x, ...s.all("crate").map(({ x }) => x)]).toEqual([90, 102, 118, 134, 102]);
  });

  test("one that is not pushable stays put", () => {
    const fixed = { name: "crate", x: 20, y: 0, components: { type: "BodyComponent", pushable: false } };
    const s = scene({ objects: [FLOOR, hero(), fixed] });
    s.press("right");
    s.run(60);
    expect([s.get("hero").x, s.get("crate").x]).toEqual([8, 20]);
  });
});

describe("moving solids", () => {
  test("a rider of a lift has no gap, is always grounded and walks at its normal speed", () => {
    const s = scene({ objects: [lift({ y: 30 }, { width: 400 }), hero({}, { y: 8 })] });
    s.press("right");
    s.run(150, () => {
      expect(s.get("hero")).toMatchObject({ grounded: true, x: 2 * s.world.tick });
      expect(s.get("hero").y).toBeCloseTo(s.get("lift").y + 8, 9);
    });
  });

  test.each([29, 30, 31, 59, 60, 61])("a jump works at tick %i, as the lift reverses", (tick) => {
    const s = scene({ objects: [lift({ y: 30 }), hero({ coyoteTime: 0, jumpBuffer: 0 }, { y: 8 })] });
    s.run(tick);
    s.press("jump");
    s.run(1);
    expect(s.get("hero").velocity.y).toBeGreaterThan(250);
  });

  test.each([true, "top"])(
    "a lift with solid %s carries a stack sideways and down, faster than it could fall",
    (solid) => {
      const path = { type: "PathComponent", points: { x: 100, y: 100 }, speed: 200 };
      const s = scene({
        objects: [lift([], { solid, components: path }), { name: "crate", x: 90, y: 8 }, hero({}, { x: 92, y: 24 })],
      });
      s.run(1);
      const offset = s.get("hero").x - s.get("lift").x;
      s.run(200, () => {
        expect(s.get("hero").x - s.get("lift").x).toBeCloseTo(offset, 6);
        expect(s.get("hero").y - s.get("lift").y).toBeCloseTo(24, 6);
      });
    },
  );

  test.each([
    ["sideways", lift({ x: 100 }, { x: -30, width: 16, height: 16 }), { name: "ground", x: 40, y: 0 }],
    ["from above", lift({ y: -40 }, { x: -4, y: 40, width: 20 }), undefined],
    ["into a ceiling", lift({ y: 60 }, { x: -4, y: -8, width: 20 }), { name: "ground", x: -20, y: 40, width: 60 }],
  ])("one that presses a body %s kills it, and the body is never inside or beyond the wall", (_, press, wall) => {
    const s = scene({ config: { respawnDelay: 10 }, objects: [FLOOR, hero(), press, wall ?? []].flat() });
    s.run(90, () => {
      const { x = 0, y = 0 } = s.get("hero") ?? {};
      expect([x <= 28, y >= 0, y <= 24]).toEqual([true, true, true]);
    });
    expect(s.world.players[0].deaths).toBe(1);
  });

  test("a path starts where it is placed, listed or not, and loops or comes back", () => {
    const at = (fields, ticks) => {
      const s = scene({ objects: [lift([], { x: 10, components: { type: "PathComponent", speed: 60, ...fields } })] });
      s.run(ticks);
      return [s.get("lift").x, s.get("lift").y].map((value) => +value.toFixed(6));
    };
    const points = [{ x: 30 }, { x: 30, y: 40 }];
    expect(at({ points }, 80)).toEqual([40, 30]);
    expect(at({ points: [{}, ...points] }, 80)).toEqual([40, 30]);
    expect(at({ points, mode: "loop" }, 95)).toEqual([25, 20]);
    expect(at({ points, mode: "once" }, 500)).toEqual([40, 40]);
    expect(at({ points, pause: 0.5 }, 75)).toEqual([40, 0]);
  });

  test("solid characters that spawn together pass through each other only until they have parted", () => {
    const s = scene({ players: 2, objects: [FLOOR, hero({}, { solid: true })] });
    s.press("right");
    s.run(20);
    s.release("right");
    s.press("left");
    s.run(60);
    expect(s.all("hero").map(({ x, y }) => [x, y])).toEqual([
      [12, 0],
      [0, 0],
    ]);
  });
});

describe("patrols", () => {
  const walker = (fields) => ({
    name: "ball",
    x: 40,
    y: 16,
    components: { type: "PatrolComponent", speed: 60, ...fields },
  });
  const reach = (s) => {
    const xs = [];
    s.run(400, () => xs.push(s.get("ball").x));
    return [Math.min(...xs), Math.max(...xs)];
  };

  test("turn at walls and at edges, but not at seams", () => {
    expect(reach(scene({ rows: ["#.....", "######"], objects: [walker()] }))).toEqual([16, 88]);
  });

  test("walk off an edge when told to, and die below the bounds", () => {
    const s = scene({ rows: ["######"], objects: [walker({ turnAtEdges: false })] });
    s.run(200);
    expect(s.all("ball")).toEqual([]);
  });
});
