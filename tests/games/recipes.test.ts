import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { messagesOf } from "../server/content/games.ts";
import { scene } from "../support/scene.ts";

const [ringOut, waves, upgrades] = [...readFileSync("docs/recipes.md", "utf8").matchAll(/```json\n([^`]+)```/g)].map(
  ([, text]) => JSON.parse(text),
);
const bounds = { x: -200, y: -200, width: 600, height: 600 };
const defence = { gravity: 0, counters: { gold: { start: 10 } } };

test("the recipes that no template holds get no warning", () => {
  const files = { "objects/z.json": [...ringOut, ...waves, ...upgrades], "config.json": defence };
  expect(messagesOf(files)).toEqual([]);
});

test("a ring-out pays who shoved", () => {
  const s = scene({
    players: 2,
    config: { gravity: 0, mode: "versus" },
    level: { bounds },
    presets: [...ringOut, { name: "start", components: "SpawnPointComponent" }],
    objects: [
      { name: "ring" },
      { name: "wrestler", x: 72, y: 72 },
      { name: "start", x: 120, y: 72 },
      { name: "start", x: 144, y: 72 },
    ],
  });
  s.run(2);
  const [inner, outer] = s
    .all("wrestler")
    .sort((a, b) => a.x - b.x)
    .map(({ player }) => s.world.seats[player]);
  s.tap("right", inner.seat);
  s.tap("attack", inner.seat);
  s.run(60);
  expect([inner.score, outer.deaths, outer.score]).toEqual([1, 1, 0]);
});

test("each wave is larger, and waits for the last to be beaten by an upgraded tower", () => {
  const s = scene({
    config: defence,
    level: { bounds },
    presets: [...waves, ...upgrades],
    objects: [{ name: "gate", x: 100 }, { name: "tower" }, { name: "hero" }],
  });
  s.run(2);
  s.tap("choice:1");
  expect([s.count("gold"), s.get("fast-tower").components.ShooterComponent.cooldown]).toEqual([5, 0.25]);
  expect(s.world.players[0].question).toBeUndefined();

  const sizes = [];
  s.run(20 * 60, () => {
    if (s.count("wave") > sizes.length) sizes.push([s.count("left"), s.all("creep").length]);
  });
  expect(sizes.slice(0, 3)).toEqual([
    [3, 0],
    [4, 0],
    [5, 0],
  ]);
});
