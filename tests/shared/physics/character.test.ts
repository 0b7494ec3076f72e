import { expect, test } from "vitest";
import { FLOOR, hero, scene } from "../../support/scene.ts";

function standing(fields, more = [], config) {
  const s = scene({ config, objects: [FLOOR, hero(fields), ...more] });
  s.run(1);
  return s;
}

test("a character walks at its speed at once, and stops at once", () => {
  const s = standing();
  s.press("left");
  s.run(30);
  s.release("left");
  s.run(5);
  expect(s.get("hero").x).toBe(-60);
});

test("with acceleration it gathers speed and loses it", () => {
  const s = standing({ acceleration: 240 });
  s.press("right");
  s.run(15);
  expect(s.get("hero").velocity.x).toBeCloseTo(60);
  s.run(30);
  s.release("right");
  s.run(15);
  expect(s.get("hero").velocity.x).toBeCloseTo(60);
});

test.each([50, 900, 5000, 40_000])("holding jump peaks at maxJumpHeight under a gravity of %i", (gravity) => {
  const s = standing({ maxJumpHeight: 20 }, [], { gravity });
  s.press("jump");
  expect(s.peak("hero", 200)).toBeCloseTo(20, 6);
  expect(s.get("hero").y).toBe(0);
});

test("letting go of jump early peaks lower", () => {
  const s = standing();
  s.tap("jump");
  const peak = s.peak("hero", 60);
  expect(peak).toBeGreaterThan(10);
  expect(peak).toBeLessThan(26);
});

test.each([
  [5, true],
  [8, false],
])("a jump %i ticks after walking off an edge works: %s", (ticks, works) => {
  const s = scene({ objects: [{ name: "ground", x: 0, y: -16 }, hero()] });
  s.press("right");
  do s.run(1);
  while (s.get("hero").grounded);
  s.run(ticks);
  s.press("jump");
  s.run(1);
  expect(s.get("hero").velocity.y > 0).toBe(works);
});

test.each([
  [25, true],
  [15, false],
])("a press at tick %i of a fall that lands at tick 29 jumps: %s", (ticks, works) => {
  const s = scene({ objects: [FLOOR, hero({}, { y: 100 })] });
  s.run(ticks);
  s.press("jump");
  s.run(35 - ticks);
  expect(s.get("hero").y > 0).toBe(works);
});

test("an extra jump works once in the air, and again after landing", () => {
  const s = standing({ extraJumps: 1 });
  for (let landing = 0; landing < 2; landing++) {
    let peak = 0;
    for (let jump = 0; jump < 3; jump++) {
      s.press("jump");
      peak = Math.max(peak, s.peak("hero", 20));
      s.release("jump");
      s.run(1);
    }
    expect(peak).toBeCloseTo(104, 0);
    s.run(90);
  }
});

test("a wall slows a fall, and a jump off it goes up and away", () => {
  const s = scene({ objects: [hero({ wallJump: true }, { y: 300 }), { name: "ground", x: 12, y: 0, height: 400 }] });
  s.press("right");
  s.run(60);
  const sliding = s.get("hero");
  expect(sliding.velocity.y).toBeGreaterThan(-80);
  s.press("jump");
  s.run(8);
  expect(s.get("hero").x).toBe(-16);
  expect(s.get("hero").y).toBeGreaterThan(sliding.y + 25);
});

test("a dash covers its speed times its time, level, and waits for its cooldown", () => {
  const s = standing({ dashSpeed: 300, dashTime: 0.2, dashCooldown: 1 });
  s.tap("dash");
  s.run(20);
  s.tap("dash");
  s.run(40);
  expect(s.get("hero").x).toBeCloseTo(60);
  s.tap("dash");
  s.run(20);
  expect(s.get("hero").x).toBeCloseTo(120);
});

test("a ladder is climbed, holds a character still, and leads through its top both ways", () => {
  const ladder = { name: "ledge", x: -2, y: 0, height: 64, components: "LadderComponent" };
  const s = standing({}, [ladder]);
  s.press("up");
  s.run(30);
  s.release("up");
  s.run(30);
  expect(s.get("hero").y).toBeCloseTo(30);
  s.press("up");
  s.run(90);
  expect(s.get("hero")).toMatchObject({ y: 64, grounded: true });
  s.release("up");
  s.press("down");
  s.run(90);
  expect(s.get("hero").y).toBe(0);
});

test("down drops through a one-way platform, and not through the floor", () => {
  const s = scene({ objects: [FLOOR, { name: "ledge", x: 0, y: 24 }, hero({ dropThrough: true }, { y: 40 })] });
  s.run(5);
  s.press("down");
  s.run(60);
  expect(s.get("hero").y).toBe(0);
});

test("a conveyor adds its speed, and a spring throws to its height", () => {
  const spring = {
    name: "ground",
    x: 60,
    y: -16,
    onCollide: { sides: "top", actions: { action: "launch", height: 90, target: "other" } },
  };
  const belt = { name: "ground", x: 0, y: -16, width: 60, components: { type: "ConveyorComponent", speed: 60 } };
  const s = scene({ objects: [belt, spring, hero()] });
  s.run(30);
  expect(s.get("hero").x).toBeCloseTo(30);
  expect(s.peak("hero", 60)).toBeCloseTo(90, 6);
});

test("an auto-runner runs with nothing pressed, and gets its way back when it lands from a wall jump", () => {
  const s = standing({ autoRun: true, wallJump: true }, [{ name: "ground", x: 100, y: 0, height: 300 }]);
  expect(s.world.actions).toEqual(["jump"]);
  s.run(60);
  s.tap("jump");
  s.run(8);
  s.tap("jump");
  expect(s.get("hero").velocity.x).toBe(-120);
  s.run(120);
  expect(s.get("hero").x).toBe(88);
});

test("a top-down character is no faster on a diagonal, and does not fall", () => {
  const s = scene({ objects: [hero({ topDown: true })] });
  s.press("up");
  s.press("left");
  s.run(60);
  s.release("up");
  s.release("left");
  s.run(30);
  expect(s.get("hero").x).toBeCloseTo(-120 * Math.SQRT1_2);
  expect(s.get("hero").y).toBeCloseTo(120 * Math.SQRT1_2);
});
