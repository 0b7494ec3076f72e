import { expect, test } from "vitest";
import { isCarrying } from "../../../../shared/simulation/expressions/readers.ts";
import { removePlayer } from "../../../../shared/simulation/players/players.ts";
import { overTheLine } from "../../../support/line.ts";
import { FLOOR, hero, scene } from "../../../support/scene.ts";

const lift = { with: "hero", sides: "left", actions: { action: "attach", to: "other", offset: { y: 20 } } };
const carrying = (name, actions = { action: "detach", target: { tag: name } }) => ({
  presets: [
    { name: "flag", width: 8, height: 8 },
    { name: "twin", extends: "hero" },
  ],
  objects: [FLOOR, hero({}, { onInput: { input: "attack", actions } }), { name, x: 40, y: 0, onCollide: lift }],
});

function pickUp(level) {
  const s = scene(level);
  s.press("right");
  s.run(40);
  s.release("right");
  s.run(1);
  return s;
}

test("what is attached moves with its carrier, and stays where it is dropped", () => {
  const s = pickUp(carrying("flag"));
  expect(s.get("flag")).toMatchObject({ x: 82, y: 24 });
  expect(["flag", "ball"].map((tag) => isCarrying(s.world, s.world.players[0].character, tag))).toEqual([true, false]);
  s.press("left");
  s.run(1);
  s.tap("attack");
  s.run(10);
  expect(s.get("flag")).toMatchObject({ x: 80, y: 24 });
});

test("a crate that is carried neither falls nor blocks, and does both once it is dropped", () => {
  const s = pickUp(carrying("crate"));
  expect(s.get("crate").y).toBe(20);
  s.press("jump");
  expect(s.peak("hero", 60)).toBeCloseTo(52);
  s.tap("attack");
  s.run(60);
  expect(s.get("crate")).toMatchObject({ y: s.get("hero").height, grounded: true });
  expect(s.world.obstacleCount).toBe(1);
});

test.each([
  ["dies", (s) => s.tap("attack")],
  ["leaves", (s) => removePlayer(s.world, 0)],
])("it is dropped when the carrier %s", (_, end) => {
  const s = pickUp(carrying("ball", "destroy"));
  end(s);
  s.run(30);
  expect(s.get("ball")).toMatchObject({ x: 82, y: 0 });
});

test("a carrier that is replaced keeps it", () => {
  const s = pickUp(carrying("flag", { action: "replace", name: "twin" }));
  s.tap("attack");
  s.press("right");
  s.run(10);
  expect(s.get("flag").x).toBe(102);
});

test("nothing is carried by what it carries", () => {
  const s = pickUp(carrying("flag", { action: "attach", to: { tag: "flag" } }));
  s.tap("attack");
  expect(s.world.attachments.size).toBe(1);
});

test("every client draws it on its carrier", () => {
  const { clients, pass } = overTheLine(carrying("flag"), {}, {});
  const carrier = clients[1];
  carrier.view.buttons.set("right", true);
  pass(800);
  pass(500, () => {
    for (const { figure } of clients) expect(figure("flag").x - figure("hero", 1).x).toBeCloseTo(2);
  });
  expect(clients[0].figure("flag").x).toBeLessThan(carrier.figure("flag").x - 10);
  expect(carrier.view.correction.worst).toBe(0);
});
