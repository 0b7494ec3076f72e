import { expect, test } from "vitest";
import { addPlayer, removePlayer } from "../../../shared/simulation/players/players.ts";
import { count, FLOOR, hero, scene } from "../../support/scene.ts";

const hurt = (amount, more) => ({ action: "change_health", amount, ...more });
const healthy = (fields, more = {}) => hero({}, { ...more, components: [{ type: "HealthComponent", ...fields }] });
const zone = (x, actions, more) => ({ name: "ball", x, y: 0, onCollide: { with: "hero", actions, ...more } });

test("invulnerability spaces out the damage of a hazard that is stayed in", () => {
  const s = scene({
    objects: [
      FLOOR,
      healthy({ health: 5, invulnerableFor: 1 }),
      zone(0, hurt(-1, { target: "other" }), { when: "stay" }),
    ],
  });
  s.run(121);
  expect(s.health("hero")).toBe(2);
});

test.each([
  [{ maxHealth: 4 }, 4],
  [{}, 8],
])("healing 5 from 3 with %o gives %i", (fields, health) => {
  const s = scene({ objects: [FLOOR, healthy({ health: 3, ...fields }), zone(0, hurt(5, { target: "other" }))] });
  s.run(2);
  expect(s.health("hero")).toBe(health);
});

test("knockback throws a character away from the cause, against its own steering", () => {
  const s = scene({
    objects: [FLOOR, healthy({ health: 3 }), zone(30, hurt(-1, { target: "other", knockback: 150 }))],
  });
  s.press("right");
  s.run(16);
  expect(s.get("hero").velocity.x).toBe(-150);
  expect(s.get("hero").y).toBeGreaterThan(0);
});

test("a dead character returns after the delay, whole, at its checkpoint, still holding its keys", () => {
  const s = scene({
    objects: [
      FLOOR,
      healthy({ health: 2 }),
      zone(40, { action: "checkpoint", target: "other" }),
      zone(100, hurt(-2, { target: "other" })),
    ],
  });
  s.press("right");
  while (s.get("hero")) s.run(1);
  s.run(59);
  expect(s.get("hero")).toBeUndefined();
  s.run(1);
  expect([s.get("hero").x, s.health("hero")]).toEqual([38, 2]);
  s.run(1);
  expect(s.get("hero").x).toBe(40);
});

test("a player with no lives left is out, and the level is lost when everyone is", () => {
  const s = scene({
    players: 2,
    config: { lives: 2, respawnDelay: 0 },
    objects: [FLOOR, hero(), zone(40, { action: "destroy", target: "other" })],
  });
  s.press("right");
  s.run(100);
  expect([s.world.status, s.all("hero").length, s.world.players[0].deaths]).toEqual(["playing", 1, 2]);
  s.press("right", 1);
  s.run(100);
  expect(s.world.status).toBe("lost");
});

test("a block with health breaks, stops being solid and leaves its drop", () => {
  const block = {
    name: "block",
    solid: true,
    components: "HealthComponent",
    onCollide: { sides: "bottom", actions: hurt(-1) },
    onDeath: { actions: { action: "spawn", name: "ball", offset: { x: 4 } } },
  };
  const s = scene({ presets: [block], rows: ["b", ".", "."], legend: { b: "block" }, objects: [FLOOR, hero()] });
  s.run(1);
  s.press("jump");
  s.run(90);
  expect(s.get("ball")).toMatchObject({ x: 4, y: 0 });
});

test("each player gets a copy of every character, and switch_main passes control and held keys on", () => {
  const s = scene({ players: 2, objects: [FLOOR, hero({}, { id: "one" }), hero({}, { id: "two", x: 100 })] });
  s.press("right");
  s.run(10);
  s.tap("switch_main");
  s.run(8);
  expect([s.get("one", 0).x, s.get("two", 0).x, s.get("one", 1).x, s.get("two", 1).x]).toEqual([20, 120, 0, 100]);
  removePlayer(s.world, 0);
  s.run(1);
  expect(s.all("hero").map(({ player }) => player)).toEqual([1, 1]);
});

test("shared characters are taken one apiece, switched only to free ones, and handed on when a player leaves", () => {
  const s = scene({
    players: 2,
    config: { characters: "share" },
    objects: [FLOOR, ...[0, 50, 100].map((x) => hero({}, { x }))],
  });
  const owners = () =>
    s
      .all("hero")
      .sort((a, b) => a.x - b.x)
      .map(({ player }) => player);
  s.tap("switch_main");
  expect(owners()).toEqual([undefined, 1, 0]);
  addPlayer(s.world, 2);
  addPlayer(s.world, 3);
  s.tap("switch_main");
  expect(owners()).toEqual([2, 1, 0]);
  removePlayer(s.world, 1);
  expect(owners()).toEqual([2, 3, 0]);
});

test("the id of a character means the acting player's copy", () => {
  const s = scene({
    players: 2,
    objects: [FLOOR, hero(), hero({}, { id: 2, x: -100 }), zone(40, { action: "destroy", target: { id: 2 } })],
  });
  s.press("right", 1);
  s.run(30);
  expect(s.all(2).map(({ player }) => player)).toEqual([0]);
});

test("what a character spawns scores for its player", () => {
  const dart = {
    name: "dart",
    onCollide: { with: "ball", actions: [{ action: "change_score", amount: 5 }, "destroy"] },
  };
  const onInput = { input: "throw", actions: { action: "spawn", name: "dart", velocity: { x: 300 } } };
  const s = scene({
    players: 2,
    presets: [dart],
    objects: [FLOOR, hero({}, { onInput }), { name: "ball", x: 90, y: 0 }],
  });
  s.tap("throw", 1);
  s.run(30);
  expect(s.world.players.map(({ score }) => score)).toEqual([0, 5]);
});

test("a flyer that leaves the bounds is removed with no death, and a level with no character still runs", () => {
  const s = scene({
    presets: [{ name: "dart", velocity: { x: 600 }, onDeath: { actions: count("deaths") } }],
    objects: [{ name: "dart", x: 0, y: 0 }],
  });
  s.run(50);
  expect(s.get("dart").x).toBe(500);
  s.run(5);
  expect([s.all("dart"), s.count("deaths"), s.world.status]).toEqual([[], 0, "playing"]);
});
