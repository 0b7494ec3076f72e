import { describe, expect, test } from "vitest";
import { headingOf } from "../../../shared/physics/controllers/vehicle.ts";
import { restoreWorld, saveWorld } from "../../../shared/simulation/state/save.ts";
import { FLOOR, hero, scene } from "../../support/scene.ts";

// Each scene is played as it is now, and as a replay of version 2 must still play it.
const nowAndThen = (play) =>
  [undefined, 2].map((simulationVersion) => play((level) => scene({ ...level, simulationVersion })));

const WEIGHTLESS = { gravity: 0 };
const KART = { topDown: true, turnSpeed: 180, walkSpeed: 100 };
const SIDES = [
  ["right", (x) => x],
  ["left", (x, width) => -x - width],
];
const zone = (fields, box) => ({ name: "area", ...box, components: { type: "ZoneComponent", ...fields } });

describe.each(SIDES)("on a slope that rises to the %s", (side, at) => {
  const hill = (width, height) => ({ name: "ground", x: at(20, width), y: 0, width, height, slope: side });

  test.each([20, 50, 90])("a walker stands still against a wall, where it rises %d in 50", (height) => {
    const [now, then] = nowAndThen((start) => {
      const wall = { name: "ground", x: at(51, 16), y: 4, height: 200 };
      const s = start({ objects: [FLOOR, hill(100, 2 * height), wall, hero({}, { x: at(0, 12) })] });
      s.press(side);
      s.run(40);
      const seen = new Set();
      s.run(20, () => seen.add(`${s.get("hero").y.toFixed(4)} ${s.get("hero").grounded}`));
      return [...seen];
    });
    expect(now).toEqual([`${((31 * height) / 50).toFixed(4)} true`]);
    expect(then).not.toEqual(now);
  });

  test("a runner whose jump is slower than the climb stays grounded", () => {
    const ticksInAir = (start) => {
      const s = start({
        objects: [FLOOR, hill(300, 300), hero({ walkSpeed: 300, maxJumpHeight: 20 }, { x: at(0, 12) })],
      });
      s.press(side);
      s.run(10);
      s.press("jump");
      let ticks = 0;
      s.run(30, () => (ticks += Number(!s.get("hero").grounded)));
      return ticks;
    };
    const [now, then] = nowAndThen(ticksInAir);
    expect(now).toBe(0);
    expect(then).toBeGreaterThan(5);
  });

  const stairs = [0, 1, 2, 3].map((i) => ({ name: "ledge", x: at(20 + 16 * i, 16), y: 16 * i, slope: side }));

  test("a tap of down drops through one-way steps, astride a seam", () => {
    const drop = (start) => {
      const s = start({ objects: [FLOOR, ...stairs, hero({ dropThrough: true }, { x: at(62, 12), y: 54 })] });
      s.run(5);
      s.tap("down");
      s.run(60);
      return s.get("hero").y;
    };
    expect(nowAndThen(drop)).toEqual([0, 48]);
  });

  test("one-way steps still carry a walker over their seams", () => {
    const s = scene({ objects: [FLOOR, ...stairs, hero({}, { x: at(0, 12) })] });
    s.press(side);
    s.run(34);
    expect(s.get("hero").y).toBeCloseTo(60);
  });
});

describe("a ball that a paddle drives", () => {
  const topSpeed = (start, wallX, velocity) => {
    const s = start({
      config: WEIGHTLESS,
      objects: [
        { name: "ground", x: wallX, y: -50, height: 100 },
        hero({ topDown: true, walkSpeed: 200 }, { solid: true }),
        { name: "ball", x: 40, y: 4, round: true, velocity, components: { type: "BodyComponent", bounce: 1 } },
      ],
    });
    s.press("right");
    let top = 0;
    s.run(40, () => (top = Math.max(top, ...s.world.vx.map(Math.abs))));
    return Math.round(top);
  };

  test("against a wall goes no faster than from one hit", () => {
    const [now, then] = nowAndThen((start) => topSpeed(start, 90));
    expect(now).toBe(400);
    expect(then).toBeGreaterThan(1500);
  });

  test("in the open adds the paddle's speed to its own", () => {
    expect(nowAndThen((start) => topSpeed(start, 900, { x: -100 }))).toEqual([500, 500]);
  });
});

test.each([
  ["into", 11],
  ["right through", 30],
])("a body that is held %s a wall is put down on its carrier's side", (_, offset) => {
  const drop = (start) => {
    const pickUp = { action: "attach", to: "self", offset: { x: offset }, target: { tag: "ball" } };
    const putDown = { action: "detach", target: { tag: "ball" } };
    const s = start({
      objects: [
        FLOOR,
        { name: "ground", x: 30, y: 0, width: 6, height: 100 },
        { name: "ball", x: -50, y: 0 },
        hero({}, { x: 18, onSpawn: { actions: pickUp }, onInput: { input: "jump", actions: putDown } }),
      ],
    });
    s.run(2);
    s.tap("jump");
    return s.get("ball").x;
  };
  const [now, then] = nowAndThen(drop);
  expect(now).toBe(22);
  expect(then).toBeGreaterThanOrEqual(36);
});

test.each([
  ["a body", "ball"],
  ["an object with no body", "marker"],
])("with no gravity, %s teleports to the nearest free place by a solid", (_, name) => {
  const arrive = (start) => {
    const s = start({
      config: WEIGHTLESS,
      presets: [
        { name: "marker", width: 8, height: 8 },
        { name: "pillar", solid: true },
      ],
      objects: [
        hero({ topDown: true }, { x: 300 }),
        { name: "pillar", x: 0, y: 0, width: 16, height: 80 },
        { name, x: 100, y: 0, onSpawn: { actions: { action: "teleport", to: { tag: "pillar" } } } },
      ],
    });
    s.run(2);
    return [s.get(name).x, s.get(name).y];
  };
  expect(nowAndThen(arrive)).toEqual([
    [4, -8],
    [4, 80],
  ]);
});

test.each([
  ["self.speed", [25, 100]],
  ["self.vx", [100, 100]],
  ["10 * self.vx / max(self.speed, 1)", [10, 10]],
  ["100 / max(self.speed, 1) * self.vx", [100, 100]],
])("in mud, %s reads %j", (value, readings) => {
  const read = (start) => {
    const meter = { type: "TimerComponent", seconds: 0, actions: { action: "set_counter", name: "read", value } };
    const s = start({
      config: WEIGHTLESS,
      presets: [{ name: "area" }],
      objects: [zone({ speedScale: 0.25 }, { x: -50, y: 0, width: 500 }), hero(KART, { components: [meter] })],
    });
    s.press("up");
    s.run(10);
    return s.count("read");
  };
  expect(nowAndThen(read)).toEqual(readings);
});

test.each([
  [0, false],
  [-0.5, false],
  [0, true],
  [-0.5, true],
])("a zone with a gravityScale of %d limits a fall (round: %s)", (gravityScale, round) => {
  const [now, then] = nowAndThen((start) => {
    const s = start({
      presets: [{ name: "area" }],
      objects: [
        FLOOR,
        hero({}, { x: 300 }),
        zone({ gravityScale, maxFallSpeed: 30 }, { x: 0, y: 0, width: 50, height: 300 }),
        { name: "ball", x: 20, y: 280, round, velocity: { y: -300 } },
      ],
    });
    s.run(2);
    return 280 - s.get("ball").y;
  });
  expect(now).toBeGreaterThan(0);
  expect(now).toBeLessThanOrEqual(1.001);
  expect(then).toBeGreaterThan(9);
});

test.each([
  [-1, 16, false, 1 / 2],
  [-0.5, 16, true, 2 / 3],
  [-0.5, 4, false, 2 / 3],
])(
  "in a liquid with a gravityScale of %d, a body %d high comes to rest (round: %s)",
  (gravityScale, size, round, under) => {
    const [now, then] = nowAndThen((start) => {
      const s = start({
        presets: [{ name: "area" }],
        objects: [
          FLOOR,
          hero({}, { x: 300 }),
          ...[0, 45, 90].map((y) =>
            zone({ gravityScale, maxFallSpeed: 40 }, { x: 0, y, width: 50, height: y < 90 ? 45 : 10 }),
          ),
          { name: "ball", x: 20, y: 150, width: size, height: size, round },
        ],
      });
      s.run(150);
      const heights = new Set();
      s.run(10, () => heights.add(s.get("ball").y));
      return [...heights];
    });
    expect(now).toEqual([expect.closeTo(100 - size * under, 1)]);
    expect(then.length).toBeGreaterThan(1);
  },
);

test.each([false, true])("a vehicle returns heading as it passed its checkpoint (everyone: %s)", (everyone) => {
  const comeBack = (start) => {
    const onCollide = [
      { with: "gate", actions: { action: "checkpoint", everyone } },
      { with: "pit", actions: "destroy" },
    ];
    const level = {
      config: { ...WEIGHTLESS, respawnDelay: 0.1 },
      presets: [{ name: "gate" }, { name: "pit" }],
      objects: [hero(KART, { onCollide }), { name: "gate", x: 0, y: 30 }, { name: "pit", x: 0, y: 80 }],
    };
    const s = start(level);
    s.press("left");
    s.run(30);
    s.release("left");
    s.press("up");
    s.run(42);
    s.release("up");
    // The heading is state, so a restored world has it too.
    const { world, run } = start(level);
    restoreWorld(world, saveWorld(s.world));
    run(20);
    expect(world.players[0].deaths).toBe(1);
    return headingOf(world, world.players[0].character);
  };
  expect(nowAndThen(comeBack)).toEqual([90, 0]);
});
