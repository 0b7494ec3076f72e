import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { runPlaytest } from "../../../server/tools/headless/playtest.ts";
import { defineAction } from "../../../shared/actions/define.ts";
import { playtest } from "../../../shared/format/playtest.ts";
import { writeStats } from "../../../shared/protocol/stats.ts";
import { evaluate } from "../../../shared/simulation/expressions/evaluate.ts";
import { eventFor } from "../../../shared/simulation/rules/rules.ts";
import { defineSystem } from "../../../shared/simulation/world/system.ts";
import { count, FLOOR, hero, scene, sceneGame } from "../../support/scene.ts";

const presets = [{ name: "thing", isA: "prop" }];
const thing = (fields) => ({ name: "thing", x: 200, y: 0, ...fields });
const onSpawn = (...actions) => ({ onSpawn: { actions } });
const set = (name, value, of) => ({ action: "set_counter", name, value, of });
const valueIn = ({ world }, text, seat = 0) => evaluate(world, text, eventFor(world, world.seats[seat].character));

describe("an expression", () => {
  const s = scene({
    presets,
    config: { lives: 3, timeLimit: 10, teams: [{ name: "red" }] },
    objects: [FLOOR, hero({}, { x: 30, components: [{ type: "HealthComponent", health: 2.5 }] }), thing({ x: 42 })],
  });
  s.run(30);

  test.each([
    ["1 + 2 * 3 - -7 % 4", 10],
    ["not 0 and (0 or 5)", 5],
    ["true + true", 2],
    ["0 ? 1 : 0 ? 2 : 3", 3],
    ["min(4, 2, 3) + max(1, min(9, 5)) * clamp(7, 0, min(3, 4))", 17],
    ["abs(-2) + floor(-0.5) + round(2.5) + sqrt(16)", 8],
    ["self.x + self.width + self.height", 58],
    ["self.grounded + self.facing + self.speed + self.heading", 2],
    ["health + self.health + lives + self.lives + score + self.deaths + players", 12],
    ["time * 100 + timeLeft", 59.5],
    ["self.team == 'red' and self != other", 1],
    ["count('prop') + is(self, 'hero') + is(self, 'prop')", 2],
    ["touching(self, 'ground') + touching(self, 'prop') + touching(self, 'hero')", 2],
    ["-0 * 1", 0],
  ])("%s is %d", (text, value) => expect(valueIn(s, text)).toBe(value));

  test("agrees with JavaScript", () => {
    const { text } = fc.letrec((tie) => ({
      text: fc.oneof(
        { maxDepth: 5 },
        fc.integer({ min: 0, max: 20 }).map((n) => String(n / 4)),
        fc
          .tuple(tie("text"), fc.constantFrom(..."+ - * < <= > >= == != && ||".split(" ")), tie("text"))
          .map((parts) => parts.join(" ")),
        fc.tuple(fc.constantFrom("", "-", "!"), tie("text")).map(([sign, inner]) => `${sign}(${inner})`),
        fc.tuple(tie("text"), tie("text"), tie("text")).map(([a, b, c]) => `(${a} ? ${b} : ${c})`),
      ),
    }));
    const agrees = (source) =>
      source.length > 1000 || valueIn(s, source) === Number(new Function(`return ${source}`)());
    fc.assert(fc.property(text, agrees), { seed: 1, numRuns: 500 });
  });

  test.each([
    ["1 + 1 / score", 1, "divided by zero"],
    ["1 + other.x", 1, "read an object that is not there"],
    ["sqrt(-1)", 0, "took the root of a negative number"],
    ["1e300 * 1e300", 0, "grew too large"],
  ])("%s takes 0, and says so once", (text, value, why) => {
    s.world.notices.length = 0;
    expect([valueIn(s, text), valueIn(s, text)]).toEqual([value, value]);
    expect(s.world.notices).toEqual([`the expression "${text}" ${why}, and took 0 for that`]);
  });
});

test("a counter that doubles every tick stays finite", () => {
  const components = { type: "TimerComponent", seconds: 0.01, actions: { ...count("n"), amount: "n + 1" } };
  const s = scene({ presets, objects: [thing({ components })] });
  s.run(1200);
  expect(s.count("n")).toBeGreaterThan(1e18);
  expect(s.count("n")).toBeLessThan(1e20);
});

test("conditions may be expressions, beside condition objects", () => {
  const onCondition = { if: ["time >= 0.5", { measure: "players", equals: 1 }], actions: set("at", "time") };
  const s = scene({
    presets,
    objects: [FLOOR, hero(), thing({ onCondition })],
    level: { win: "at > 0 and self.grounded" },
  });
  s.run(40);
  expect([s.count("at"), s.world.status]).toEqual([0.5, "won"]);
});

test("a vector and a target's range take expressions", () => {
  const actions = [
    { action: "teleport", to: { x: "self.x + 10", y: 5 } },
    { action: "destroy", target: { tag: "ball", within: "self.x / 10" } },
  ];
  const s = scene({
    presets,
    config: { gravity: 0 },
    objects: [thing(onSpawn(...actions)), { name: "ball", x: 230, y: 9 }, { name: "ball", x: 240, y: 9 }],
  });
  s.run(1);
  expect(s.get("thing")).toMatchObject({ x: 210, y: 5 });
  expect(s.all("ball").map(({ x }) => x)).toEqual([240]);
});

test("each object keeps what a modify gave it, and running it again replaces that", () => {
  const modify = { action: "modify", component: "PlayerComponent", set: { walkSpeed: "self.x + 60" } };
  const s = scene({ players: 2, objects: [FLOOR, hero({}, { onInput: { input: "jump", actions: modify } })] });
  s.world.x[s.world.seats[1].character] = 40;
  for (const seat of [0, 1, 0]) s.tap("jump", seat);
  const modifiers = s.world.players.map(({ character }) => s.world.components[character][0].modifiers);
  expect(modifiers.map((list) => list.map(({ set }) => set.walkSpeed))).toEqual([[60], [100]]);
});

test("a plugin's action gets plain numbers in its range, also when it runs within itself", () => {
  const fields = { whole: z.int().min(1).max(5), sizes: z.array(z.number().positive()) };
  const Note = defineAction({ action: "note", description: "", fields });
  const noted = [];
  const system = defineSystem({
    name: "notes",
    setup: ({ addAction, run }) =>
      addAction(Note, ({ self }, parameters) => {
        if (parameters.whole < 5) run([{ action: "attack" }], self);
        noted.push([parameters.whole, ...parameters.sizes]);
      }),
  });
  const onUse = [count("n"), { action: "note", whole: "n * 3.6", sizes: ["-n", "+20", 2] }];
  const components = { type: "MeleeComponent", onUse };
  scene({
    presets,
    plugins: [{ actions: [Note], systems: [system] }],
    objects: [thing({ components, ...onSpawn("attack") })],
  }).run(1);
  expect(noted).toEqual([
    [5, 0.001, 20, 2],
    [4, 0.001, 20, 2],
  ]);
});

test("a say carries its values beside its text, and leaves other braces alone", () => {
  const text = "{jump} {gold} {self.team} {gold / 2} {1} {nothing} {a b}";
  const s = scene({ objects: [hero({}, onSpawn(set("gold", 5), { action: "say", text }))] });
  s.run(1);
  const [{ action: effect }] = s.world.said.values();
  expect([effect.text, effect.values]).toEqual([text, { gold: 5, "self.team": "players", "gold / 2": 2.5 }]);
});

test("a stat shows an expression, and leaves the generator as it was", () => {
  const { world } = scene({ objects: [hero()], config: { stats: [{ value: "self.width / 8 + floor(random())" }] } });
  const [row, before] = [new Float64Array(2), world.randomState[0]];
  writeStats(world, world.level.data.config.stats, world.seats[0], row);
  expect([row[0], world.randomState[0]]).toEqual([1.5, before]);
});

describe("a declared counter", () => {
  const play = (counter, actions) => {
    const config = { teams: [{ name: "red" }, { name: "blue" }], counters: { gold: { start: 10, ...counter } } };
    const s = scene({
      presets,
      players: 3,
      config,
      objects: [FLOOR, hero({}, { onInput: { input: "jump", actions } }), thing()],
    });
    s.tap("jump");
    return s;
  };
  const bySeat = (s, text = "gold") => [0, 1, 2].map((seat) => valueIn(s, text, seat));

  test.each([
    ["level", [11, 11, 11]],
    ["team", [11, 10, 11]],
    ["player", [11, 10, 10]],
    ["object", [11, 10, 10]],
  ])("per %s needs no `of`", (per, values) => {
    const s = play({ per }, count("gold"));
    expect([bySeat(s), bySeat(s, "self.gold")]).toEqual([values, values]);
  });

  test.each([
    ["level", { tag: "hero" }, [11, 11, 11]],
    ["team", { tag: "hero" }, [11, 11, 11]],
    ["team", { team: "blue" }, [10, 11, 10]],
    ["player", { team: "red" }, [11, 10, 11]],
  ])("per %s is changed once for each holder in %j", (per, of, values) => {
    expect(bySeat(play({ per }, { ...count("gold"), of }))).toEqual(values);
  });

  test("stays between its limits, and a condition object reads it", () => {
    const rich = { action: "branch", if: { measure: "counter", name: "gold", equals: 12 }, actions: count("seen") };
    const s = play({ per: "player", min: 0, max: 12 }, [set("gold", 50), rich, { ...count("gold"), amount: -99 }]);
    expect([s.count("seen"), bySeat(s)]).toEqual([1, [0, 10, 10]]);
  });
});

describe("a narrowed target", () => {
  const destroyed = (target, seed) => {
    const objects = [20, 40, 60, 80].map((x) => thing({ x }));
    const s = scene({
      presets,
      seed,
      objects: [thing({ x: 0, ...onSpawn({ action: "destroy", target: { tag: "prop", ...target } }) }), ...objects],
    });
    s.run(1);
    return [0, 20, 40, 60, 80].filter((x) => !s.all("thing").some((left) => left.x === x));
  };

  test.each([
    [{ within: 40 }, [0, 20, 40]],
    [{ where: "it.x > 50" }, [60, 80]],
    [{ pick: "nearest" }, [20]],
    [{ where: "it.x > 30", pick: "nearest" }, [40]],
    [{ where: "it.x > 50", within: 50, pick: "random" }, []],
  ])("%j", (target, expected) => expect(destroyed(target)).toEqual(expected));

  test("picks one at random, by the seed", () => {
    const picks = [1, 1, 2, 3, 4, 5, 6].map((seed) => destroyed({ where: "it != self", pick: "random" }, seed).join());
    expect(picks[0]).toBe(picks[1]);
    expect(new Set(picks).size).toBeGreaterThan(1);
    for (const one of picks) expect(["20", "40", "60", "80"]).toContain(one);
  });
});

test("a playtest starts from kept counters", () => {
  const counters = { gold: { per: "player", keep: "forever" }, doors: { keep: "room" } };
  const { engine, game } = sceneGame({
    config: { counters },
    objects: [FLOOR, hero()],
    level: { win: "gold + doors == 7" },
  });
  const run = playtest.parse({ ticks: 5, counters: { gold: 5, doors: 2 } });
  expect(runPlaytest(engine, game, game.levels[0], run).faults).toEqual([]);
});

test("a playtest expects expressions and a draw", () => {
  const { engine, game } = sceneGame({
    config: { mode: "versus", timeLimit: 1 },
    objects: [FLOOR, hero({}, onSpawn(set("gold", 3, "self")))],
  });
  const faults = (players, expect) =>
    runPlaytest(engine, game, game.levels[0], playtest.parse({ players, expect })).faults;
  expect(faults(2, { draw: true, that: ["self.gold == 3"] })).toEqual([]);
  expect(faults(1, { draw: true, that: ["self.gold > count('hero') + 5"] })).toEqual([
    'expected a draw, but the level was "won" at tick 60',
    "expected self.gold > count('hero') + 5, but self.gold was 3 and count('hero') was 1",
  ]);
});
