import { expect, test } from "vitest";
import { addPlayer, removePlayer } from "../../../shared/simulation/players/players.ts";
import { hashWorld } from "../../../shared/simulation/state/hash.ts";
import { FLOOR, hero, scene } from "../../support/scene.ts";

const fighter = hero({}, { components: ["HealthComponent", { type: "MeleeComponent", cooldown: 0.1 }] });
const point = (x) => ({ name: "ledge", x, y: 0, collidable: false, components: "SpawnPointComponent" });
const arena = (lineup, config = {}, seed = 1) =>
  scene({
    lineup,
    seed,
    config: { mode: "versus", rivals: 2, ...config },
    objects: [FLOOR, fighter, point(-100), point(100)],
  });
const computers = ({ world }) => world.players.filter(({ computer }) => computer).length;

test.each([0, 1, 5])("%i chosen computer players stay as people come and go", (count) => {
  const s = arena({ computers: count });
  expect(computers(s)).toBe(count);
  addPlayer(s.world, 1);
  expect(computers(s)).toBe(count);
  removePlayer(s.world, 1);
  expect(computers(s)).toBe(count);
});

test("chosen computer players play in a game that has none of its own", () => {
  const s = arena({ computers: 1 }, { rivals: 0 });
  s.run(1200);
  expect(s.world.players[0].deaths).toBeGreaterThan(0);
});

test("a seat joins its chosen team, and any other the smallest", () => {
  const s = arena({ teams: { 0: 1, 1: 1, 3: 9 } }, { rivals: 0, teams: [{ name: "a" }, { name: "b" }] });
  for (const seat of [1, 2, 3]) addPlayer(s.world, seat);
  expect(s.world.players.map(({ team }) => team)).toEqual(["b", "b", "a", "a"]);
});

test("normal skill is the default, and each higher one knocks out an idle player more often", () => {
  const played = (skill, seed) => {
    const s = arena({ skill }, {}, seed);
    s.run(3600);
    return s.world;
  };
  expect(hashWorld(played("normal", 1))).toBe(hashWorld(played(undefined, 1)));
  const [easy, normal, hard] = ["easy", "normal", "hard"].map((skill) =>
    [1, 2, 3].reduce((sum, seed) => sum + played(skill, seed).players[0].deaths, 0),
  );
  expect(normal).toBeGreaterThan(easy);
  expect(hard).toBeGreaterThan(normal);
});
