import { describe, expect, test } from "vitest";
import { outcomeOf } from "../../../server/tools/headless/outcome.ts";
import { statsOf, writeStats } from "../../../shared/protocol/stats.ts";
import { concludeRound, startMatch } from "../../../shared/simulation/players/match.ts";
import { count, FLOOR, hero, scene, sceneGame } from "../../support/scene.ts";

/** What version 2 did, for its replays, and then what is right. */
const inBothVersions = (level, play) => [2, 3].map((simulationVersion) => play(scene({ ...level, simulationVersion })));
const timer = (seconds, actions, more = {}) => ({ type: "TimerComponent", seconds, actions, ...more });

describe("a time that repeats keeps its rate", () => {
  const turn = count("turns");
  const weapon = (cooldown) => ({ trigger: "auto", cooldown, onUse: turn });
  const clocks = {
    timer: (seconds) => timer(seconds, turn),
    spawner: (every) => ({ type: "SpawnerComponent", name: "mark", every, maxAlive: 999 }),
    sequence: (wait) => ({ type: "SequenceComponent", steps: [{ wait, actions: turn }] }),
    shooter: (seconds) => ({ type: "ShooterComponent", projectile: "dot", ...weapon(seconds) }),
    melee: (seconds) => ({ type: "MeleeComponent", damage: 0, facingOnly: false, ...weapon(seconds) }),
    proximity: (every) => ({ type: "ProximityComponent", every, damage: 0, onHit: turn }),
  };
  const turnsInThreeSeconds = (components, { exactCooldowns = true, onInput = [] } = {}) =>
    inBothVersions(
      {
        config: { gravity: 0, exactCooldowns },
        presets: [
          { name: "dot" },
          { name: "mark", onSpawn: { actions: turn } },
          { name: "clock", components, onInput },
        ],
        objects: [hero({}, { components: [{ type: "HealthComponent" }] }), { name: "clock" }],
      },
      (s) => {
        s.press("attack");
        s.run(180);
        return s.count("turns");
      },
    );

  test.each(Object.keys(clocks))("in a %s", (kind) => {
    expect(turnsInThreeSeconds(clocks[kind](0.06))).toEqual([45, 50]);
    expect(turnsInThreeSeconds(clocks[kind](0.075))).toEqual([36, 40]);
    expect(turnsInThreeSeconds(clocks[kind](0.001))).toEqual([180, 180]);
  });

  test("in a rule for a held input", () => {
    const onInput = { input: "attack", when: "hold", cooldown: 0.06, actions: turn };
    expect(turnsInThreeSeconds([], { onInput })).toEqual([45, 50]);
  });

  test("but a cooldown stays rounded in a game that does not ask", () => {
    expect(turnsInThreeSeconds(clocks.shooter(0.06), { exactCooldowns: false })).toEqual([45, 45]);
  });
});

test("ten steps of 0.1 make exactly 1", () => {
  const steps = [
    { action: "change_counter", name: "added", amount: 0.1 },
    { action: "set_counter", name: "set", value: "set + 0.1" },
    { action: "change_score", amount: 0.1, target: { tag: "hero" } },
    { action: "change_score", amount: 0.1, target: { team: "owls" } },
    { action: "change_health", amount: 0.1, target: { tag: "hero" } },
  ];
  const level = {
    config: { mode: "versus", gravity: 0, teams: [{ name: "owls" }, { name: "bats" }] },
    presets: [{ name: "clock", components: timer(0, steps) }],
    objects: [hero({}, { components: [{ type: "HealthComponent", health: 1 }] }), { name: "clock", x: 99 }],
  };
  const [before, now] = inBothVersions(level, (s) => {
    s.run(10);
    const { players, teamScores, components } = s.world;
    const { health } = components[players[0].character].find(({ state }) => "health" in state).state;
    return [s.count("added"), s.count("set"), players[0].score, teamScores[0], health];
  });
  expect(before.filter(Number.isInteger)).toEqual([]);
  expect(now).toEqual([1, 1, 1, 1, 2]);
});

describe("in versus, all who win in one tick share first place", () => {
  const ranks = (s) => s.world.players.map(({ status, place }) => `${status} ${place}`);
  const level = (judge, more = {}) => ({
    players: 3,
    config: { mode: "versus", gravity: 0, rounds: 2 },
    presets: [{ name: "judge", components: timer(0.1, judge) }],
    objects: [hero(), { name: "judge", x: 99 }],
    ...more,
  });
  const play = (s) => {
    for (const player of s.world.players) player.score = player.seat;
    s.run(10);
    return s;
  };

  test("by an action, whatever their scores, and each has won the round", () => {
    const [before, now] = inBothVersions(
      level({ action: "win", target: { tag: "hero", where: "it.score < 2" } }),
      play,
    );
    expect(ranks(before)).toEqual(["won 1", "lost 3", "lost 2"]);
    expect(ranks(now)).toEqual(["won 1", "won 1", "lost 3"]);
    expect(outcomeOf(now.world)).toBe("won by player 0 and player 1");
    const match = startMatch(now.game);
    concludeRound(match, now.game, now.world);
    expect([Object.fromEntries(match.wins), match.over]).toEqual([{ 0: 1, 1: 1 }, false]);
  });

  test("by the level's conditions", () => {
    expect(inBothVersions(level([], { level: { win: "score > 0" } }), play).map(ranks)).toEqual([
      ["lost 3", "won 1", "lost 2"],
      ["lost 3", "won 1", "won 1"],
    ]);
  });
});

test("a gun that is mounted high hits a foe on the ground", () => {
  const gun = { type: "ShooterComponent", projectile: "pellet", aim: "nearest", trigger: "auto", cooldown: 9 };
  const level = {
    config: { gravity: 0 },
    presets: [
      { name: "tower", components: { ...gun, offset: { x: 6, y: 30 } } },
      { name: "pellet", width: 2, height: 2, components: "ProjectileComponent" },
    ],
    objects: [hero({}, { components: [{ type: "HealthComponent", health: 3 }] }), { name: "tower", x: 90 }],
  };
  const healths = inBothVersions(level, (s) => {
    s.run(60);
    return s.health("hero");
  });
  expect(healths).toEqual([3, 2]);
});

describe("out of bounds", () => {
  const bounds = { x: -40, y: -40, width: 200, height: 140 };
  const lamp = (y) => ({
    name: "lamp",
    onSpawn: { actions: { action: "attach", to: { tag: "hero" }, offset: { y } } },
    onDeath: { actions: count("broken") },
  });
  const play = (s) => {
    s.run(60);
    return [s.all("lamp").length, s.count("broken")];
  };

  test.each([
    [-20, 0],
    [0, 0],
    [50, 1],
  ])("what is carried at a height of %d dies with a carrier that falls out", (y, leftBefore) => {
    const level = {
      config: { respawnDelay: 9 },
      presets: [lamp(y)],
      objects: [hero(), { name: "lamp" }],
      level: { bounds },
    };
    expect(inBothVersions(level, play)).toEqual([
      [leftBefore, 0],
      [0, 1],
    ]);
  });

  test.each([0, 50])("what is carried at a height of %d is saved by the carrier's own onDeath", (y) => {
    const level = {
      config: { respawnDelay: 9 },
      presets: [lamp(y)],
      objects: [hero({}, { onDeath: { actions: { action: "reset", target: { tag: "lamp" } } } }), { name: "lamp" }],
      level: { bounds },
    };
    expect(play(scene(level))).toEqual([1, 0]);
  });

  test("what is held above the top stays with its carrier", () => {
    const level = { presets: [lamp(150)], objects: [FLOOR, hero(), { name: "lamp" }], level: { bounds } };
    expect(inBothVersions(level, play)).toEqual([
      [0, 0],
      [1, 0],
    ]);
  });

  test("a character that is dragged out of the bottom dies, and so returns", () => {
    const grab = { action: "attach", target: { tag: "hero" }, to: "self" };
    const level = {
      presets: [{ name: "claw", height: 60, velocity: { y: -200 }, components: timer(0, grab, { repeat: false }) }],
      objects: [FLOOR, hero(), { name: "claw" }],
      level: { bounds },
    };
    const s = scene(level);
    s.run(200);
    expect([s.world.players[0].deaths, s.all("hero").length]).toEqual([1, 1]);
  });
});

describe("the limit on runaway spawning", () => {
  const spawn = (name) => ({ action: "spawn", name });
  const eggsAfter = (egg) =>
    inBothVersions(
      {
        config: { gravity: 0 },
        presets: [
          { name: "coop", onSpawn: { actions: spawn("hen") } },
          { name: "hen", components: timer(0, Array(10).fill(spawn("egg"))) },
          { name: "egg", ...egg },
          { name: "shell", onHurt: { actions: { action: "replace", name: "egg" } } },
        ],
        objects: [{ name: "coop" }],
      },
      (s) => {
        s.run(121);
        return s.all("egg").length;
      },
    );

  test("spares drops, also those that change their form and back", () => {
    expect(eggsAfter({})).toEqual([1000, 1200]);
    expect(eggsAfter({ onHurt: { actions: { action: "replace", name: "shell" } } })).toEqual([1000, 1200]);
  });

  test("holds for what breeds by way of another kind", () => {
    expect(eggsAfter({ onDeath: { actions: spawn("hen") } })).toEqual([1000, 1000]);
  });
});

test.each([
  ["copy", ["owls", "bats"], [], false],
  ["share", ["owls", "bats"], [], false],
  ["copy", ["owls", "bats", "bats"], [], true],
  ["share", ["owls", "bats"], [{ action: "set_team", team: "bats" }], true],
])("with characters %s of %j and the actions %j, switch_main is valid: %s", (characters, teams, actions, isValid) => {
  const level = {
    config: { mode: "versus", gravity: 0, characters, teams: [{ name: "owls" }, { name: "bats" }] },
    objects: teams.map((team) => hero({}, { components: [{ type: "TeamComponent", team }, timer(9, actions)] })),
  };
  // Both versions run one compiled level, as a replay does beside a room.

  expect(inBothVersions(sceneGame(level), ({ world }) => world.actions.includes("switch_main"))).toEqual([
    true,
    isValid,
  ]);
});

test("more players than spawn points spread evenly over them", () => {
  const level = {
    players: 12,
    config: { mode: "versus", gravity: 0, maxPlayers: 12 },
    presets: [{ name: "pad", components: "SpawnPointComponent" }],
    objects: [hero(), ...[40, 100, 400].map((x) => ({ name: "pad", x }))],
  };
  const largestPile = (s) => Math.max(...s.all("hero").map(({ x }, _, all) => all.filter((one) => one.x === x).length));
  const piles = [1, 2, 3, 4, 5, 6].map((seed) => inBothVersions({ ...level, seed }, largestPile));
  expect(Math.max(...piles.map(([before]) => before))).toBeGreaterThan(4);
  expect(piles.map(([, now]) => now)).toEqual([4, 4, 4, 4, 4, 4]);
});

test("the HUD gets every stat, with no tenth lost to rounding", () => {
  const tenths = Array.from({ length: 20 }, (_, i) => i);
  const { world } = scene({
    config: { stats: tenths.map((i) => ({ value: `2 - ${(20 - i) / 10}` })) },
    objects: [FLOOR, hero()],
  });
  const stats = statsOf(world.level);
  const row = new Float64Array(2 * stats.length);
  writeStats(world, stats, world.players[0], row);
  expect(stats.map((_, i) => row[2 * i])).toEqual(tenths.map((i) => i / 10));
});
