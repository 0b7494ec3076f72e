import { expect, test } from "vitest";
import { scene } from "../../../support/scene.ts";
import { onAttack } from "./setups.ts";

const presets = [{ name: "mark", width: 4, height: 4 }, { name: "post" }];
const posts = [100, 200].map((x) => ({ name: "post", x, y: 32 }));

test.each([
  [{ at: { x: 5, y: 7 }, offset: { x: 1 } }, 900, [[6, 7]]],
  [
    { at: { tag: "post" } },
    900,
    [
      [106, 32],
      [206, 32],
    ],
  ],
  [
    { at: { tag: "post" } },
    0,
    [
      [106, 38],
      [206, 38],
    ],
  ],
  [{ at: { x: -3, y: 31 }, snap: 16 }, 0, [[-10, 38]]],
])("spawn with %j, at a gravity of %d", (fields, gravity, places) => {
  const s = scene(
    onAttack({ action: "spawn", name: "mark", ...fields }, { presets, objects: posts, config: { gravity } }),
  );
  s.tap("attack");
  expect(s.all("mark").map(({ x, y }) => [x, y])).toEqual(places);
});

test("a body walks off a solid that is spawned over it, and cannot walk back", () => {
  const s = scene(onAttack({ action: "spawn", name: "ground", at: "self", snap: 16 }));
  s.tap("attack");
  expect(s.get("hero")).toMatchObject({ x: 0, y: 0 });
  s.press("right");
  s.run(20);
  s.release("right");
  s.press("left");
  s.run(40);
  expect(s.get("hero")).toMatchObject({ x: 16, y: 0 });
});

const ballInSpace = { config: { gravity: 0 }, objects: [{ name: "ball", x: 32, y: 44, velocity: { x: 0, y: 0 } }] };
const kick = { action: "push", speed: 50, target: { tag: "ball" } };

test("push adds speed along the line between two centres", () => {
  const s = scene(onAttack([kick, kick], ballInSpace));
  s.tap("attack");
  expect(s.get("ball").velocity).toEqual({ x: 60, y: 80 });
});

test("reset puts back a placed object, and one that was spawned, at rest", () => {
  const later = { action: "after", seconds: 1, actions: { action: "reset", target: { tag: "ball" } } };
  const s = scene(onAttack([{ action: "spawn", name: "ball", at: { x: 70, y: 70 } }, kick, later], ballInSpace));
  s.tap("attack");
  s.run(30);
  expect(s.get("ball").x).toBeGreaterThan(40);
  s.run(60);
  const velocity = { x: 0, y: 0 };
  expect(s.all("ball")).toMatchObject([
    { x: 32, y: 44, velocity },
    { x: 70, y: 70, velocity },
  ]);
});

test("reset takes a fixed object from its carrier and back to its place", () => {
  const target = { tag: "post" };
  const actions = [
    { action: "attach", to: "self", target },
    { action: "reset", target },
  ];
  const s = scene(onAttack(actions, { presets, objects: posts }));
  s.tap("attack");
  expect(s.all("post")).toMatchObject(posts);
});
