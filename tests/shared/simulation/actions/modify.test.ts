import { expect, test } from "vitest";
import { overTheLine } from "../../../support/line.ts";
import { count, scene } from "../../../support/scene.ts";
import { onAttack } from "./setups.ts";

const modify = (set, more) => ({ action: "modify", set, ...more });
const after = (level) => {
  const s = scene(level);
  s.tap("attack");
  return s;
};

test("an object grows about its feet, and shrinks back when the time is up", () => {
  const s = after(onAttack(modify({ width: 20, height: 30 }, { seconds: 1 })));
  expect(s.get("hero")).toMatchObject({ x: -4, y: 0, width: 20, height: 30 });
  s.run(60);
  expect(s.get("hero")).toMatchObject({ x: 0, y: 0, width: 12, height: 16 });
  expect(s.world.objectModifiers.size).toBe(0);
});

test("with no gravity it grows about its centre, by an expression, again and again", () => {
  const level = { config: { gravity: 0 }, fields: { y: 50 } };
  const s = after(onAttack(modify({ width: "self.width + 2", height: "self.height + 2" }), level));
  s.tap("attack");
  expect(s.get("hero")).toMatchObject({ x: -2, y: 48, width: 16, height: 20 });
});

test("it grows away from a wall, and under a low ceiling waits until there is room", () => {
  const objects = [{ name: "ground", x: -16, y: 0 }];
  expect(after(onAttack(modify({ width: 20 }), { objects })).get("hero")).toMatchObject({ x: 0, width: 20 });
  const s = after(onAttack(modify({ height: 30 }), { objects: [{ name: "ground", x: 0, y: 20 }] }));
  expect(s.get("hero").height).toBe(16);
  s.press("right");
  s.run(12);
  expect(s.get("hero")).toMatchObject({ y: 0, height: 30 });
});

test.each([
  [true, 200],
  [false, 28],
])("a gate whose solid was %s is the opposite, for its rules too", (solid, x) => {
  const gate = { name: "gate", solid, onCollide: { with: "hero", actions: count("touches") } };
  const level = { presets: [gate], objects: [{ name: "gate", x: 40, y: 0 }] };
  const s = after(onAttack(modify({ solid: !solid }, { target: { tag: "gate" } }), level));
  s.press("right");
  s.run(100);
  expect([s.get("hero").x, s.count("touches")]).toEqual([x, 1]);
});

test("another player's size, sprite and visibility are drawn, and restored", () => {
  const changes = [modify({ width: 30, sprite: { color: "#ff0000" } }), modify({ visible: false }, { seconds: 1 })];
  const { clients, pass } = overTheLine(onAttack(changes), {}, {});
  const looks = () =>
    clients
      .map(({ figure }) => figure("hero", 1))
      .map(({ width, preset }) => [width, preset.sprite?.color, preset.visible]);
  clients[1].view.buttons.set("attack", true);
  pass(50);
  expect(looks()).toEqual([
    [12, undefined, true],
    [30, "#ff0000", false],
  ]);
  pass(500);
  expect(looks()).toEqual(Array(2).fill([30, "#ff0000", false]));
  pass(1000);
  expect(looks()).toEqual(Array(2).fill([30, "#ff0000", true]));
});
