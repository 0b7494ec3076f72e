import { expect, test } from "vitest";
import { describeWorld } from "../../../../server/tools/headless/describe.ts";
import { outcomeOf } from "../../../../server/tools/headless/outcome.ts";
import { runPlaytest } from "../../../../server/tools/headless/playtest.ts";
import { playtest } from "../../../../shared/format/playtest.ts";
import { count, FLOOR, hero, scene, sceneGame } from "../../../support/scene.ts";

function run(setup, fields) {
  const { engine, game } = sceneGame(setup);
  return runPlaytest(engine, game, game.levels[0], playtest.parse(fields));
}

/** Against one computer player, which never scores. */
const MATCH = {
  config: { mode: "versus", rivals: 2, timeLimit: 1 },
  objects: [
    FLOOR,
    hero(
      {},
      {
        onInput: [
          { input: "gain", actions: "change_score" },
          { input: "drop", actions: { action: "change_score", amount: -1 } },
        ],
        components: [{ type: "RivalComponent", tactics: { target: { tag: "hero" } } }],
      },
    ),
  ],
};
const pressing = (action, expect = {}) => run(MATCH, { inputs: [{ tick: 5, press: [action] }], expect });

test("a win by a computer player passes for the level's, with a warning, and fails for player 0's", () => {
  const { world, faults, warnings } = pressing("drop");
  expect([outcomeOf(world), faults]).toEqual([expect.stringMatching(/^won by computer player/), []]);
  expect(warnings).toEqual([expect.stringContaining('Add "playerStatus"')]);
  const strict = { playerStatus: "won" };
  expect(pressing("drop", strict).faults).toEqual(['expected player 0 to be "won", but they were "lost"']);
  expect(pressing("gain", strict)).toMatchObject({ faults: [], warnings: [] });
});

test("a draw is called one", () => {
  const { world, faults } = run(MATCH, {});
  expect([outcomeOf(world), describeWorld(world).draw]).toEqual(["drawn", true]);
  expect(faults).toEqual(['expected "won", but the level was "drawn" at tick 60']);
});

test("inputs that do nothing get a warning, though the playtest passes", () => {
  const ask = { action: "say", text: "Well?", choices: [{ text: "Yes" }, { text: "No" }] };
  const inputs = [
    { tick: 0, press: ["right", "jmup"] },
    { tick: 0, player: 1, press: ["left"] },
    { tick: 5, press: ["choice:2"], release: ["choice:2"] },
    { tick: 10, press: ["choice:1"] },
  ];
  const setup = { objects: [FLOOR, hero({}, { onSpawn: { actions: ask } })] };
  expect(run(setup, { inputs, ticks: 20, expect: { status: "playing" } })).toMatchObject({
    faults: [],
    warnings: [
      'nothing in this level listens to "jmup". Did you mean "jump"?',
      'the inputs of player 1 do nothing. Write "players": 2.',
      '"choice:1" does nothing at tick 10: player 0 is being asked nothing.',
    ],
  });
});

test("a playtest can expect another object's health", () => {
  const setup = {
    presets: [{ name: "base", components: { type: "HealthComponent", health: 3 } }],
    objects: [FLOOR, hero(), { name: "base", x: 99, y: 0 }],
  };
  const faultsAt = (atLeast) =>
    run(setup, { ticks: 1, expect: { status: "playing", that: [{ measure: "health", of: { tag: "base" }, atLeast }] } })
      .faults;
  expect(faultsAt(3)).toEqual([]);
  expect(faultsAt(4)).toEqual(['expected {"measure":"health","of":{"tag":"base"},"atLeast":4}, but it was 3']);
});

test("a counter that has not changed is listed with its start", () => {
  const { world } = scene({
    config: { counters: { wave: { start: 1 }, gold: { per: "player", start: 10 }, hits: { per: "object" } } },
    objects: [FLOOR, hero({}, { onDeath: { actions: count("falls") } })],
  });
  const { counters, players } = describeWorld(world);
  expect([counters, players[0].counters]).toEqual([{ wave: 1, falls: 0 }, { gold: 10 }]);
});
