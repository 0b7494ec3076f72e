import { expect, test } from "vitest";
import { overTheLine } from "../../support/line.ts";
import { FLOOR, hero } from "../../support/scene.ts";

const ROOM = ["############", ...Array(3).fill("#..........#"), "#....###...#", "#..........#", "############"];
const hold = (s, actions, ms) => {
  for (const action of actions) s.me.view.buttons.set(action, true);
  s.pass(ms);
  for (const action of actions) s.me.view.buttons.set(action, false);
};

function expectNoCorrection(s) {
  s.pass(4000);
  expect(s.me.view.correction.worst).toBeLessThan(1e-6);
  expect(s.me.view.focus.x).toBeCloseTo(s.get("hero").x, 3);
}

test("a run over a hill and through a pond needs no correction", () => {
  const pond = { name: "pond", components: { type: "ZoneComponent", swim: true, speedScale: 0.5, gravityScale: 0.3 } };
  const objects = [
    ...[FLOOR, hero({ liftBoost: true }), { name: "pond", x: 150, width: 100, height: 60 }],
    ...["right", "left"].map((slope, i) => ({ name: "ground", slope, x: 30 + 50 * i, width: 50, height: 30 })),
  ];
  const s = overTheLine({ presets: [pond], objects }, {});
  hold(s, ["right"], 400);
  s.pass(100);
  expect(s.me.view.touching()[0].normal).toEqual({ x: expect.closeTo(-0.514), y: expect.closeTo(0.857) });
  hold(s, ["right"], 1100);
  hold(s, ["right", "jump"], 300);
  expectNoCorrection(s);
  expect(s.get("hero").x).toBeGreaterThan(150);
});

test("a kart that knocks a ball round a room, with a chaser after it, needs no correction", () => {
  const body = (fields) => ({ type: "BodyComponent", ...fields });
  const steering = { topDown: true, turnSpeed: 150, grip: 0.5, acceleration: 400 };
  const objects = [
    hero(steering, { x: 20, y: 60, round: true, solid: true, components: [body({ mass: 4, bounce: 0.2 })] }),
    { name: "ball", x: 60, y: 66, round: true, solid: true, components: body({ mass: 1, bounce: 0.9, drag: 0.8 }) },
    { name: "ball", id: "wolf", x: 100, y: 18, components: { type: "ChaseComponent", pathfind: true, keepAway: 30 } },
  ];
  const s = overTheLine({ config: { gravity: 0 }, rows: ROOM, objects }, {});
  hold(s, ["up"], 600);
  hold(s, ["up", "left"], 600);
  expectNoCorrection(s);
  expect(s.me.view.focus.heading).toBeCloseTo(90, -1);
  expect(s.get("ball").x).not.toBeCloseTo(60);
});

test("an aimed shot flies the right way at once, and is the server's shot too", () => {
  const gun = { type: "ShooterComponent", projectile: "shot", speed: 50, aim: "pointer" };
  const presets = [{ name: "shot", width: 2, height: 2, components: "ProjectileComponent" }];
  const s = overTheLine({ presets, objects: [FLOOR, hero({}, { components: [gun] })] }, {});
  s.me.view.buttons.aim(143);
  hold(s, ["attack"], 40);
  expect(s.all("shot")).toEqual([]);
  const shot = s.me.figure("shot");
  expect(shot).toMatchObject({ vx: -40, vy: 30 });
  s.pass(500);
  expect(s.get("shot").velocity).toEqual({ x: expect.closeTo(-40, 0), y: expect.closeTo(30, 0) });
  expect(s.me.figure("shot")).toBe(shot);
});
