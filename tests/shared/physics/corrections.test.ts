import { describe, expect, test } from "vitest";
import { FLOOR, hero, scene } from "../../support/scene.ts";

// Each scene is played as it is now, and as a replay of the first release must still play it.
const nowAndThen = (play) =>
  [undefined, 1].map((simulationVersion) => play((level) => scene({ ...level, simulationVersion })));

const lift = (points, speed) => ({
  name: "ground",
  id: "lift",
  y: -8,
  width: 64,
  height: 8,
  components: { type: "PathComponent", points, speed, mode: "once" },
});
const SHOT = { name: "shot", width: 2, height: 2, components: "ProjectileComponent" };
const FOE = { name: "foe", components: { type: "HealthComponent", health: 5 } };

test.each([
  ["stops at a one-way floor at its foot", "...", [64, 16]],
  ["goes through a one-way floor that the ladder goes on below", ".L.", [16, 16]],
])("a climber %s", (_, below, heights) => {
  const climb = (start) => {
    const s = start({
      presets: [{ name: "ladder", components: "LadderComponent" }],
      legend: { L: "ladder" },
      rows: [".L.", ".L.", ".L.", "---", below, below, "###"],
      objects: [hero({}, { x: 18, y: 100 })],
    });
    s.press("down");
    s.run(150);
    return s.get("hero").y;
  };
  expect(nowAndThen(climb)).toEqual(heights);
});

test.each([
  [0.5, [0, 1]],
  [6, [1, 1]],
])("a lift's rider who is %d under a ledge dies %j times", (overlap, deaths) => {
  const ride = (start) => {
    const ledge = { name: "ground", x: 32 - overlap, y: 40, width: 200 };
    const s = start({ objects: [lift({ y: 80 }, 60), ledge, hero({}, { x: 20 })] });
    s.run(40);
    if (s.get("hero")) expect(s.get("hero")).toMatchObject({ x: 20 - overlap, y: expect.closeTo(40) });
    return s.world.players[0].deaths;
  };
  expect(nowAndThen(ride)).toEqual(deaths);
});

test.each([false, true])("turn reverses a body (round: %s) that has just met a wall", (round) => {
  const onCollide = { with: "ground", sides: ["left", "right"], actions: "turn" };
  const roll = (start) => {
    const s = start({
      objects: [FLOOR, { name: "ground", x: 40 }, { name: "ball", round, velocity: { x: 90 }, onCollide }],
    });
    s.run(40);
    return s.get("ball").velocity.x;
  };
  expect(nowAndThen(roll)).toEqual([-90, 0]);
});

test("a shot does not start beyond a thin wall", () => {
  const shoot = (start) => {
    const gun = { type: "ShooterComponent", projectile: "shot", offset: { x: 12 } };
    const wall = { name: "ground", x: 12, width: 2, height: 64 };
    const s = start({
      presets: [SHOT, FOE],
      objects: [FLOOR, wall, { name: "foe", x: 60 }, hero({}, { components: [gun] })],
    });
    s.tap("attack");
    s.run(30);
    return s.health("foe");
  };
  expect(nowAndThen(shoot)).toEqual([5, 4]);
});

test("a shot hits a fast target that crosses it", () => {
  const shoot = (start) => {
    const foe = { name: "foe", x: 124, y: 224, width: 2, height: 2, velocity: { y: -2976 } };
    const s = start({ presets: [SHOT, FOE], objects: [{ name: "shot", y: 100, velocity: { x: 3000 } }, foe] });
    s.run(4);
    return s.health("foe");
  };
  expect(nowAndThen(shoot)).toEqual([4, 5]);
});

describe("liftBoost", () => {
  const jumpFrom = (points, liftBoost) => {
    const s = scene({ objects: [lift(points, 240), hero({ liftBoost }, { x: 20 })] });
    s.run(10);
    s.press("jump");
    const above = [];
    s.run(60, () => above.push(s.get("hero").y - s.get("lift").y - 8));
    return { clearance: Math.max(...above), drift: s.get("hero").x - s.get("lift").x - 20 };
  };

  test("a jump clears a rising lift by its full height", () => {
    expect(jumpFrom({ y: 2000 }, true).clearance).toBeCloseTo(52, 1);
    expect(jumpFrom({ y: 2000 }, false).clearance).toBeLessThan(10);
  });

  test("a jump from a lift that goes across lands where it began", () => {
    expect(jumpFrom({ x: 2000 }, true).drift).toBeCloseTo(0);
    expect(jumpFrom({ x: 2000 }, false).drift).toBeLessThan(-100);
  });
});
