import { expect, test } from "vitest";
import { count, FLOOR, hero, scene } from "../../support/scene.ts";

/** One computer player, by default top-down and at 0, 0. */
function rival(tactics, { moves = { topDown: true }, objects = [], skill, players = 0, ...more } = {}) {
  const character = hero(moves, {
    ...more,
    components: [{ type: "RivalComponent", tactics }, ...(more.components ?? [])],
  });
  const s = scene({
    config: { mode: "versus", gravity: moves.topDown ? 0 : 900 },
    presets: [{ name: "flag" }, { name: "coin" }],
    objects: [character, ...objects],
    lineup: { computers: 1, skill },
    players,
  });
  return { ...s, rival: () => s.all("hero").find(({ player }) => player !== 0) };
}
const near = (x, y) => ({ x: expect.closeTo(x, -0.7), y: expect.closeTo(y, -0.7) });

test("it goes to the nearest of a target, and stops there", () => {
  const objects = [200, -90].map((x) => ({ name: "flag", x, y: 40 }));
  const s = rival({ target: { tag: "flag" } }, { objects });
  s.run(120);
  expect(s.rival()).toMatchObject({ ...near(-88, 40), velocity: { x: 0, y: 0 } });
});

test("it follows the first tactic that has a target and whose conditions hold", () => {
  const tactics = [
    { target: { tag: "coin" } },
    { if: "time < 2", x: 50 },
    { target: { tag: "flag" }, y: "other.y * 2" },
  ];
  const s = rival(tactics, { objects: [{ name: "flag", x: -42, y: 30 }] });
  s.run(110);
  expect(s.rival()).toMatchObject(near(50, 0));
  s.run(120);
  expect(s.rival()).toMatchObject(near(-40, 60));
});

test("with no tactic that applies it goes for an opponent, and a person's character is left alone", () => {
  const s = rival({ if: "time < 2", x: 200 }, { players: 1, components: ["HealthComponent"] });
  s.run(119);
  expect([s.get("hero", 0).x, s.rival()]).toMatchObject([0, near(200, 0)]);
  s.run(90);
  expect(s.rival().x).toBeLessThan(100);
});

test("a better player presses more often", () => {
  const presses = ["easy", "normal", "hard"].map((skill) => {
    const s = rival({ press: "wave" }, { skill, onInput: { input: "wave", actions: count("waves") } });
    s.run(1200);
    return s.count("waves");
  });
  expect(presses[0]).toBeGreaterThan(0);
  expect(presses[1]).toBeGreaterThan(2 * presses[0]);
  expect(presses[2]).toBeGreaterThan(2 * presses[1]);
});

test("on foot it jumps over a wall and up to a ledge", () => {
  const objects = [FLOOR, { name: "ground", x: 40 }, { name: "ledge", x: 120, y: 24, width: 60 }];
  const s = rival({ x: 140, y: 40 }, { moves: {}, objects });
  s.run(240);
  expect(s.rival()).toMatchObject(near(140, 40));
});

test("a vehicle turns round for what is behind it", () => {
  const objects = [{ name: "flag", x: -150, y: -60, onCollide: { with: "hero", actions: count("arrivals") } }];
  const s = rival({ target: { tag: "flag" } }, { moves: { topDown: true, turnSpeed: 120 }, objects });
  s.run(240);
  expect(s.count("arrivals")).toBeGreaterThan(0);
});

test("teammates do not start on one spawn point while another is free", () => {
  const points = [0, 50, 100].map((x) => ({ name: "start", x }));
  const presets = [{ name: "start", components: "SpawnPointComponent" }];
  for (let seed = 1; seed <= 10; seed++) {
    const s = scene({ presets, objects: [hero(), ...points], players: 3, seed });
    expect(new Set(s.all("hero").map(({ x }) => x)).size).toBe(3);
  }
});

test("with pathfind it goes round a wall, to the nearest target that it can reach", () => {
  const rows = ["#########", "#....#.f#", "#.##.####", "#..#...f#", "#########"];
  const components = { type: "RivalComponent", pathfind: true, tactics: { target: { tag: "flag" } } };
  const s = scene({
    config: { mode: "versus", gravity: 0, rivals: 1 },
    presets: [{ name: "flag" }],
    rows,
    legend: { f: "flag" },
    objects: [hero({ topDown: true }, { x: 34, y: 48, components: [components] })],
    players: 0,
  });
  s.run(120);
  expect(s.get("hero")).toMatchObject(near(114, 16));
});

test.each([
  [2, ["red", "blue", "red"]],
  [1, ["blue", "red", "blue"]],
])("in version %d people replace rivals in the teams %j", (simulationVersion, teams) => {
  const config = { mode: "versus", rivals: 4, teams: [{ name: "red" }, { name: "blue" }] };
  const { world } = scene({ config, objects: [hero()], players: 3, simulationVersion });
  expect(world.players.filter(({ computer }) => !computer).map(({ team }) => team)).toEqual(teams);
});
