import { describe, expect, test } from "vitest";
import { defineAction } from "../../../shared/actions/define.ts";
import { NONE } from "../../../shared/ecs/entity-store.ts";
import { count, FLOOR, hero, scene } from "../../support/scene.ts";

const HEIGHT = 48;

/** A ramp from x 0 that rises or falls by HEIGHT over `run` tiles to a tile, as tiles with blocks beneath or as one. */
function ramp({ run, tiled }, x, rises) {
  const columns = (run * HEIGHT) / 16;
  if (!tiled) return [{ name: "ground", x, width: 16 * columns, height: HEIGHT, slope: rises ? "right" : "left" }];
  return Array.from({ length: columns }, (_, i) => {
    const step = rises ? i : columns - 1 - i;
    const [low, high] = [(step % run) / run, ((step % run) + 1) / run];
    const slope = rises ? { left: low, right: high } : { left: high, right: low };
    const row = Math.floor(step / run);
    const blocks = Array.from({ length: row }, (_, y) => ({ name: "ground", x: x + 16 * i, y: 16 * y }));
    return [...blocks, { name: "ground", x: x + 16 * i, y: 16 * row, slope }];
  }).flat();
}

/** The scene as given, or its mirror image. */
function mirrored(way, objects) {
  const mirror = (slope) =>
    typeof slope === "string"
      ? { left: "right", right: "left" }[slope]
      : { ...slope, left: slope.right, right: slope.left };
  const widths = { hero: 12, ball: 8 };
  return objects.map((object) =>
    way === "right"
      ? object
      : {
          ...object,
          x: -(object.x ?? 0) - (object.width ?? widths[object.name] ?? 16),
          ...(object.slope && { slope: mirror(object.slope) }),
        },
  );
}

const CASES = ["right", "left"].flatMap((way) =>
  [1, 2, 3].flatMap((run) => [true, false].map((tiled) => ({ way, run, tiled }))),
);

describe.each(CASES)("going $way, at 1 in $run, tiled: $tiled", (kind) => {
  const { way, run } = kind;
  const back = way === "right" ? "left" : "right";
  const length = run * HEIGHT;
  const up = ramp(kind, 0, true);
  /** A peak, a dip, a plateau, and the flat again. */
  const hills = [
    ...up,
    ...ramp(kind, length, false),
    ...ramp(kind, 2 * length, true),
    { name: "ground", x: 3 * length, width: 32, height: HEIGHT },
    ...ramp(kind, 3 * length + 32, false),
  ];
  const end = 4 * length + 32;

  function play(objects, name = "hero") {
    const s = scene({ objects: mirrored(way, [FLOOR, ...objects]) });
    const body = (which = name) => {
      const { x, y, width } = s.get(which);
      return { x: way === "right" ? x : -x - width, y };
    };
    const entity = () => s.world.dynamics.items[name === "hero" ? s.world.dynamics.length - 1 : 0];
    return { ...s, body, isGrounded: () => s.world.ground[entity()] !== NONE };
  }

  function expectSteadyWalk(s, step) {
    for (let { x } = s.body(); x < end; x += step) {
      s.run(1);
      expect([s.body().x, s.isGrounded()]).toEqual([expect.closeTo(x + step, 3), true]);
    }
    expect(s.body().y).toBeCloseTo(0);
  }

  test.each([120, 77, 900])(
    "at %i it crosses hills on the ground, at its speed on the flat, touching no side",
    (walkSpeed) => {
      const onCollide = { with: "ground", sides: ["left", "right"], actions: count("sides") };
      const s = play([...hills, hero({ walkSpeed }, { x: -30, onCollide })]);
      s.press(way);
      expectSteadyWalk(s, walkSpeed / 60);
      expect(s.count("sides")).toBe(0);
    },
  );

  test("so does a patrol that turns at edges", () => {
    const components = { type: "PatrolComponent", speed: 90, direction: way };
    expectSteadyWalk(play([...hills, { name: "ball", x: -30, width: 14, components }], "ball"), 1.5);
  });

  test("so does a dash", () => {
    const s = play([...hills, hero({ dashSpeed: 480, dashTime: 5 }, { x: -30 })]);
    s.tap(way);
    s.press("dash");
    expectSteadyWalk(s, 8);
  });

  test("a jump works in every tick of a run downhill, with no coyote time", () => {
    for (let ticks = 1; ticks < length / 4; ticks += 3) {
      const s = play([...ramp(kind, 0, false), hero({ walkSpeed: 240, coyoteTime: 0 }, { x: -4, y: HEIGHT })]);
      s.press(way);
      s.run(ticks);
      s.press("jump");
      s.run(1);
      expect(s.get("hero").velocity.y).toBeGreaterThan(200);
    }
  });

  test("it is on the ground only once it touches, and then neither slides nor jitters", () => {
    const s = play([...up, hero({}, { x: 10, y: 80 })]);
    const surface = 22 / run;
    s.run(40, () => expect(s.isGrounded()).toBe(s.body().y < surface + 1e-3));
    const places = () => [...s.world.x, ...s.world.y];
    const rest = places();
    s.run(20, () => expect(places()).toEqual(rest));
    expect(s.body()).toEqual({ x: 10, y: expect.closeTo(surface, 2) });
  });

  test("turning round at the foot does not stick", () => {
    const s = play([...up, hero({}, { x: -14 })]);
    for (const ticks of [1, 2, 3]) {
      for (const action of [way, back]) {
        s.press(action);
        s.run(ticks);
        s.release(action);
      }
      expect(s.body()).toEqual({ x: expect.closeTo(-14), y: expect.closeTo(0) });
    }
  });

  test("a jump uphill keeps its speed across, and is one jump only", () => {
    const s = play([
      ...up,
      { name: "ground", x: length, width: 400, height: HEIGHT },
      hero({ coyoteTime: 0 }, { x: -12 }),
    ]);
    s.press(way);
    s.run(3);
    s.tap("jump");
    const { y } = s.get("hero").velocity;
    s.tap("jump");
    expect(s.get("hero").velocity.y).toBeLessThan(y);
    s.run(53);
    expect(s.body().x).toBeCloseTo(108);
  });

  test("its upright side is a wall, and its underside a ceiling", () => {
    const walker = play([...ramp(kind, 0, false), hero({}, { x: -30 })]);
    walker.press(way);
    walker.run(30);
    expect(walker.body()).toEqual({ x: expect.closeTo(-12), y: 0 });
    const jumper = play([...up.map((part) => ({ ...part, y: (part.y ?? 0) + 30 })), hero({}, { x: 2 })]);
    jumper.press("jump");
    expect(jumper.peak("hero", 40)).toBeCloseTo(14);
  });

  test("under a low ceiling it stops, and can walk back", () => {
    const s = play([...up, { name: "ground", x: -100, y: 36, width: 400 }, hero({}, { x: -30 })]);
    s.press(way);
    s.run(90);
    expect(s.body()).toEqual({ x: expect.closeTo(20 * run - 12, 2), y: expect.closeTo(20, 2) });
    s.release(way);
    s.press(back);
    s.run(60);
    expect(s.body()).toEqual({ x: expect.closeTo(20 * run - 132, 2), y: 0 });
  });

  test.each([way, back])("a jump to the %s that brushes a ceiling slope does not stick to it", (action) => {
    const roof = { name: "ground", x: -length / 2, y: 20, width: length, height: HEIGHT };
    const s = play([{ ...roof, slope: { left: 0, right: 1, ceiling: true } }, hero({ walkSpeed: 30 }, { x: -12 })]);
    s.press(action);
    s.press("jump");
    expect(s.peak("hero", 36)).toBeLessThan(36);
    expect(s.body().y).toBe(0);
  });

  test("a crate that is pushed up follows the surface", () => {
    const plateau = { name: "ground", x: length, width: 400, height: HEIGHT };
    const s = play([...up, plateau, { name: "crate", x: -20 }, hero({}, { x: -40, height: 24 })]);
    s.press(way);
    s.run(40 + length / 2, () => {
      const { x, y } = s.body("crate");
      expect(y).toBeCloseTo(Math.max(0, Math.min(HEIGHT, (x + 16) / run)), 2);
    });
    expect(s.body("crate").x).toBeGreaterThan(length);
  });
});

test.each([{ x: 60 }, { x: -60 }, { y: 60 }, { y: -60 }, { x: 40, y: -40 }, { x: -40, y: 40 }])(
  "a slope on a lift that goes to %o carries its rider",
  (points) => {
    const components = { type: "PathComponent", points, speed: 70 };
    const lift = { name: "ground", id: "lift", width: 64, height: 32, slope: "right", components };
    const s = scene({ objects: [lift, hero({}, { x: 20, y: 16 })] });
    s.run(150, () => {
      const [rider, { x, y }] = [s.get("hero"), s.get("lift")];
      expect([rider.x - x, rider.y - y]).toEqual([expect.closeTo(20, 1), expect.closeTo(16, 1)]);
    });
  },
);

test("a one-way slope is walked up, passed from behind and jumped through", () => {
  const objects = (x) => [FLOOR, { name: "ledge", width: 64, height: 64, slope: "right" }, hero({}, { x })];
  const heightAfter = (x, action, ticks) => {
    const s = scene({ objects: objects(x) });
    s.press(action);
    s.run(ticks);
    return s.get("hero").y;
  };
  expect(heightAfter(-12, "right", 20)).toBeCloseTo(40);
  expect(heightAfter(70, "left", 20)).toBe(0);
  expect(heightAfter(20, "jump", 90)).toBeCloseTo(32);
});

test("a slope too steep to stand on is a wall, and what lands on it slides off", () => {
  const cliff = { name: "ground", width: 16, height: 64, slope: "right" };
  const s = scene({ objects: [FLOOR, cliff, hero({}, { x: -2, y: 70 })] });
  s.run(90);
  s.press("right");
  s.run(30);
  expect(s.get("hero")).toMatchObject({ x: expect.closeTo(-12), y: expect.closeTo(0) });
});

test("a patrol turns at the cliff at the top of a slope", () => {
  const patrol = { name: "ball", x: -20, components: { type: "PatrolComponent", speed: 60, direction: "right" } };
  const s = scene({ objects: [FLOOR, { name: "ground", slope: "right" }, patrol] });
  s.run(90, () => expect(s.get("ball").x).toBeLessThan(10));
});

test("a body that is placed inside a slope comes out at its surface", () => {
  const s = scene({
    objects: [FLOOR, { name: "ground", width: 400, height: 100, slope: "right" }, hero({}, { x: 88, y: 20 })],
  });
  expect(s.get("hero")).toMatchObject({ x: 88, y: expect.closeTo(25) });
});

test("a shot flies over the low end of a slope, and stops at its surface", () => {
  const s = scene({
    presets: [{ name: "shot", width: 2, height: 2, components: "ProjectileComponent" }],
    objects: [
      { name: "ground", width: 64, height: 64, slope: "right" },
      { name: "shot", x: -10, y: 40, velocity: { x: 60 } },
    ],
  });
  s.run(47);
  expect(s.all("shot")).toHaveLength(1);
  s.run(3);
  expect(s.all("shot")).toHaveLength(0);
});

test.each([
  ["a box", {}, {}, [0, 1]],
  ["a slope", { slope: "right" }, {}, [-0.6, 0.8]],
  ["a slope, for a ball", { slope: "left" }, { round: true }, [0.6, 0.8]],
  ["a circle that is not solid", { round: true, solid: false }, {}, [0, 1]],
])("a plugin is told the normal of %s", (_, shape, body, [x, y]) => {
  const normals = [];
  const Note = defineAction({ action: "note", description: "", fields: {} });
  const setup = ({ addAction, normalOf }) => addAction(Note, (event) => normals.push(normalOf(event)));
  const onCollide = { actions: "note" };
  const objects = [
    { name: "ground", width: 64, height: 48, ...shape, onCollide },
    { name: "ball", x: 28, y: 60, ...body, onCollide },
  ];
  scene({ plugins: [{ actions: [Note], systems: [{ name: "notes", setup }] }], objects }).run(20);
  const facing = (sign) => ({ x: expect.closeTo(sign * x), y: expect.closeTo(sign * y) });
  expect(normals).toEqual([facing(1), facing(-1)]);
});
