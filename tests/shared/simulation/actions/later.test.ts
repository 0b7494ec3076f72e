import { describe, expect, test } from "vitest";
import { gameFromFiles } from "../../../../server/content/load/load.ts";
import { createEngine } from "../../../../shared/simulation/engine/engine.ts";
import { concludeRound, startMatch } from "../../../../shared/simulation/players/match.ts";
import { overTheLine } from "../../../support/line.ts";
import { count, FLOOR, hero, scene } from "../../../support/scene.ts";
import { onAttack } from "./setups.ts";

describe("after", () => {
  const after = (seconds, actions = count("runs")) => ({ action: "after", seconds, actions });

  test("runs once for each time, on the tick, and not for the dead", () => {
    const s = scene(onAttack(after(1)));
    for (let i = 0; i < 3; i++) s.tap("attack");
    s.run(54);
    const runs = [];
    s.run(3, () => runs.push(s.count("runs")));
    expect(runs).toEqual([1, 1, 2]);
    s.tap("dash");
    s.run(120);
    expect(s.count("runs")).toBe(2);
  });

  test("remembers the other object, for a fixed owner too", () => {
    const pad = {
      name: "pad",
      onCollide: { with: "hero", actions: after(1, { action: "change_score", target: "other" }) },
    };
    const s = scene({ presets: [pad], objects: [FLOOR, hero(), { name: "pad" }] });
    s.press("right");
    s.run(70);
    expect(s.world.players[0].score).toBe(1);
  });

  test("stops at a limit, and says so", () => {
    const s = scene({
      objects: [FLOOR, hero({}, { onInput: { input: "attack", when: "hold", actions: after(100) } })],
    });
    s.press("attack");
    s.run(300);
    expect(s.world.notices).toEqual([expect.stringMatching(/onInput\[0\] of "hero".*256 of its actions are waiting/)]);
  });
});

describe("go_to_level", () => {
  test("wins, and names the next level even from the last", () => {
    const files = { "levels/a.json": { name: "First" }, "levels/b.json": {} };
    const { game } = scene(onAttack({ action: "go_to_level", level: "first" }, { files }));
    const s = scene({ game, engine: createEngine(), level: game.levels[2] });
    const match = startMatch(game, game.levels[2]);
    s.tap("attack");
    concludeRound(match, game, s.world);
    expect([s.world.status, match.level.id, match.over]).toEqual(["won", "a", false]);
  });

  test("a level that does not exist is an error", () => {
    const door = { name: "door", onSpawn: { actions: { action: "go_to_level", level: "cavee" } } };
    const files = { "meta.json": "{}", "objects/door.json": JSON.stringify(door), "levels/cave.json": "{}" };
    const { problems } = gameFromFiles("game", files, createEngine());
    expect(problems).toMatchObject([{ message: 'onSpawn.actions.level: no level "cavee". Did you mean "cave"?' }]);
  });
});

describe("say with choices", () => {
  const choices = [
    { text: "The last cake", if: "cakes == 0", actions: [count("cakes"), { action: "change_score", target: "other" }] },
    { text: "Never offered", if: "score > 9", actions: count("secrets") },
    { text: "Nothing, with {score} points" },
  ];
  const shop = { name: "shop", onCollide: { with: "hero", actions: { action: "say", text: "Yes?", choices } } };
  const level = onAttack([], { presets: [shop], objects: [{ name: "shop" }] });
  const asked = (players) => {
    const s = scene({ ...level, players });
    s.run(1);
    return s;
  };

  test("a pick runs its actions once, and a choice that was not offered does nothing", () => {
    const s = asked(1);
    for (const input of ["choice:2", "choice:1", "choice:1"]) s.tap(input);
    expect([s.count("secrets"), s.count("cakes"), s.world.players[0].score]).toEqual([0, 1, 1]);
  });

  test("of two who pick the last one, the second gets nothing", () => {
    const s = asked(2);
    for (const seat of [1, 0]) s.tap("choice:1", seat);
    expect(s.world.players.map(({ score, question }) => [score, question])).toEqual([
      [0, undefined],
      [1, undefined],
    ]);
  });

  test("a death ends the question", () => {
    const s = asked(1);
    s.tap("dash");
    s.tap("choice:1");
    expect(s.count("cakes")).toBe(0);
  });

  test("a client shows what is on offer, and closes it as soon as it picks", () => {
    const { me, pass, count } = overTheLine(level, { roundTrip: 300 });
    const offered = [{ input: "choice:1" }, { input: "choice:3", values: { score: 0 } }];
    expect(me.view.question).toMatchObject({ text: "Yes?", choices: offered });
    expect(me.effects).toEqual([]);
    for (const on of [true, false]) me.view.buttons.set("choice:1", on);
    pass(20);
    pass(600, () => expect(me.view.question).toBeUndefined());
    expect(count("cakes")).toBe(1);
  });
});
