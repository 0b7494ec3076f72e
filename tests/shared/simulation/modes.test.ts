import { expect, test } from "vitest";
import { concludeRound, startMatch } from "../../../shared/simulation/players/match.ts";
import { addPlayer, removePlayer } from "../../../shared/simulation/players/players.ts";
import { FLOOR, hero, scene } from "../../support/scene.ts";

const goal = (action = "win") => ({
  name: "ball",
  x: 72,
  y: 0,
  onCollide: { with: "hero", actions: { action, target: "other" } },
});
const fighter = hero({}, { components: ["HealthComponent", { type: "MeleeComponent", cooldown: 0.1 }] });
const standings = ({ world }) => world.players.map(({ status, place }) => [status, place]);
const twoLevels = { "levels/two.json": { objects: [hero()] } };

test.each([
  ["win", "won"],
  ["lose", "lost"],
])("in coop one player's %s ends the level at once for all", (action, status) => {
  const s = scene({ players: 2, objects: [FLOOR, hero(), goal(action)] });
  s.press("right");
  s.run(31);
  expect([s.world.status, ...s.world.players.map((player) => player.status)]).toEqual([status, status, status]);
});

test.each([
  [{ win: { measure: "count", tag: "ball", equals: 0 } }, "won", 30],
  [
    {
      win: [
        { measure: "time", atLeast: 1 },
        { measure: "count", tag: "ball", equals: 0 },
      ],
    },
    "won",
    61,
  ],
  [{ win: { measure: "score", atLeast: 3 } }, "won", 45],
  [
    {
      lose: [
        { measure: "time", above: 9 },
        { measure: "health", atMost: 8 },
      ],
    },
    "lost",
    30,
  ],
  [{ timeLimit: 2 }, "lost", 120],
])("a level with %j is %s at tick %i", (level, status, tick) => {
  const clock = {
    type: "TimerComponent",
    seconds: 0.25,
    actions: ["change_score", { action: "change_health", amount: -1 }],
  };
  const s = scene({
    level,
    objects: [
      FLOOR,
      hero({}, { components: [clock, { type: "HealthComponent", health: 10 }] }),
      { name: "ball", x: 50, y: 0, components: { type: "LifetimeComponent", seconds: 0.5 } },
    ],
  });
  while (s.world.status === "playing" && s.world.tick < 200) s.run(1);
  expect([s.world.status, s.world.tick]).toEqual([status, tick]);
});

test("a race has a finishing order and times, and closes a while after the first finish", () => {
  const s = scene({ players: 3, config: { mode: "race", finishWindow: 2 }, objects: [FLOOR, hero(), goal()] });
  s.press("right", 1);
  s.run(40);
  s.press("right", 0);
  s.run(110);
  expect(s.world.status).toBe("playing");
  s.run(1);
  expect([s.world.status, standings(s)]).toEqual([
    "won",
    [
      ["won", 2],
      ["won", 1],
      ["lost", 0],
    ],
  ]);
  expect(s.world.players.slice(0, 2).map(({ finishedAt }) => finishedAt)).toEqual([71, 31]);
});

test.each([
  [
    { scoreLimit: 2 },
    "won",
    [
      ["lost", 2],
      ["won", 1],
    ],
  ],
  [
    { timeLimit: 3 },
    "won",
    [
      ["lost", 2],
      ["won", 1],
    ],
  ],
  [
    { lives: 2 },
    "won",
    [
      ["lost", 2],
      ["won", 1],
    ],
  ],
  [
    { timeLimit: 3, killScore: 0 },
    "lost",
    [
      ["lost", 1],
      ["lost", 1],
    ],
  ],
])("a versus round with %o is %s", (config, status, places) => {
  const s = scene({ players: 2, config: { mode: "versus", ...config }, objects: [FLOOR, fighter] });
  s.press("attack", 1);
  s.run(180);
  expect([s.world.status, standings(s)]).toEqual([status, places]);
});

test("characters start at their team's spawn points", () => {
  const point = (x, team) => ({
    name: "ledge",
    x,
    y: 0,
    collidable: false,
    components: { type: "SpawnPointComponent", team },
  });
  const s = scene({
    players: 4,
    config: { mode: "versus", teams: [{ name: "red" }, { name: "blue" }] },
    objects: [FLOOR, hero(), point(100, "red"), point(300, "blue")],
  });
  expect(s.all("hero").map(({ x }) => x)).toEqual([102, 302, 102, 302]);
});

test("rivals fill the room, give way to people and come after a player who stands still", () => {
  const point = (x) => ({ name: "ledge", x, y: 0, collidable: false, components: "SpawnPointComponent" });
  const s = scene({
    config: { mode: "versus", rivals: 3 },
    objects: [FLOOR, fighter, point(-200), point(0), point(200), { name: "ground", x: 100, y: 0 }],
  });
  const computers = () => s.world.players.filter(({ computer }) => computer).length;
  expect(computers()).toBe(2);
  addPlayer(s.world, 1);
  expect(computers()).toBe(1);
  removePlayer(s.world, 1);
  expect(computers()).toBe(2);
  s.run(1200);
  expect(s.world.players[0].deaths).toBeGreaterThan(0);
});

test("a won level leads to the next, a lost one is played again, and the last ends the match", () => {
  const outcome = (action, from) => {
    const s = scene({ files: twoLevels, objects: [FLOOR, hero(), goal(action)] });
    s.press("right");
    s.run(31);
    const match = startMatch(s.game, s.game.levels[from]);
    concludeRound(match, s.game, s.world);
    return [match.level.id, match.over];
  };
  expect([outcome("win", 0), outcome("lose", 0), outcome("win", 1)]).toEqual([
    ["two", false],
    ["one", false],
    ["one", true],
  ]);
});

test("a versus match lasts until someone has won its rounds", () => {
  const s = scene({
    players: 2,
    files: twoLevels,
    config: { mode: "versus", rounds: 2, scoreLimit: 1 },
    objects: [FLOOR, fighter],
  });
  s.tap("attack", 1);
  const match = startMatch(s.game);
  concludeRound(match, s.game, s.world);
  expect([match.level.id, match.round, match.over]).toEqual(["one", 2, false]);
  concludeRound(match, s.game, s.world);
  expect([match.level.id, match.wins.get(1), match.over]).toEqual(["two", 2, true]);
});
