import { expect, test } from "vitest";
import { LEVEL, messagesOf } from "./games.ts";

const write = (of) => ({ action: "change_counter", name: "keys", of });
const game = (condition, { writes = write(), config = {}, level = {} } = {}) => ({
  "config.json": config,
  "levels/one.json": { ...LEVEL, ...level },
  "objects/z.json": [
    { name: "key", onCollide: { with: "hero", actions: writes } },
    { name: "door", onCollide: { with: "hero", if: condition, actions: "destroy" } },
  ],
});
const keys = (fields) => ({ measure: "counter", name: "keys", atLeast: 1, ...fields });
const players = { writes: write("other") };
const declared = (fields) => ({ config: { counters: { keys: fields } } });

test.each([
  [game(keys(), players), `this reads the level's "keys", which stays 0, since only a player's`],
  [game("keys > 0", players), '"counters": {"keys": {"per": "player"}}'],
  [game(["time > 1", "other.keys > 0"]), "since only the level's is changed"],
  [game([], { ...players, config: { stats: [{ measure: "counter", name: "keys" }] } }), "stats[0].name: this reads"],
  [game([], { ...players, level: { win: keys() } }), "win.name: this reads the level's"],
  [game(keys({ atMost: 0 })), '"keys" cannot be both at least 1 and at most 0'],
  [game([keys({ atLeast: null, equals: 1 }), keys({ atLeast: null, equals: 2 })]), "exactly 1 and exactly 2"],
  [game("keys > 3 and 3 > keys"), "both above 3 and below 3"],
  [game({ measure: "random", above: 50 }), '"random" is always below 1, and so never above 50'],
  [game("count('key') < 0"), "always at least 0"],
  [game("keys >= 10", declared({ per: "player", max: 9 })), '"keys" is always at most 9'],
  [game("timeLeft < 10", { level: { timeLimit: null, win: "keys > 0" } }), 'Set "timeLimit"'],
  [game("other.team == 'bleu'", { config: { teams: [{ name: "blue" }] } }), 'no team "bleu". Did you mean "blue"?'],
  [game("100 < self.x < 200"), "Write 100 < self.x and self.x < 200."],
  [
    game("keys > 0 and (1 <= abs(self.x) + 1 < (2 * 3) <= 9)"),
    "Write 1 <= abs(self.x) + 1 and abs(self.x) + 1 < (2 * 3) and (2 * 3) <= 9.",
  ],
  [game("self.x == other.x == 0"), "Write self.x == other.x and other.x == 0."],
])("warning %#", (files, message) => {
  expect(messagesOf(files)).toEqual([expect.stringContaining(message)]);
});

test.each([
  game(keys()),
  game("(self.x > 0) > (other.x > 0) or self.x > 0 == other.x > 0"),
  game("other.keys > 0", players),
  game("keys > 0", { ...players, ...declared({ per: "player" }) }),
  game("keys >= 3 and keys <= 3 and self.x < 0 and other.x > 0"),
  game("keys > 3 or keys < 3"),
  game("random() < 0.2 and random() > 0.5"),
  game([], { level: { lose: ["keys > 3", "keys < 0"] } }),
])("sound logic %# gets no warning", (files) => expect(messagesOf(files)).toEqual([]));

const gold = (amount) => ({ action: "change_counter", name: "gold", amount });
const bat = { action: "spawn", name: "bat" };
const watching = (condition, actions, { gain = gold(25), counters = {} } = {}) => ({
  "config.json": { counters },
  "objects/z.json": [
    { name: "bat", isA: "enemy", onCollide: { with: "hero", actions: gain } },
    { name: "watcher", onCondition: { if: condition, actions } },
  ],
});

test.each([
  [watching("gold >= 10", gold(-10)), 'from 34, "gold" only reaches 24'],
  [watching({ measure: "counter", name: "gold", above: 9 }, gold(-10)), 'from 34, "gold" only reaches 24'],
  [watching("gold < 5", gold(1)), 'from 0, "gold" only reaches 1'],
  [watching("gold >= 10", { action: "set_counter", name: "gold", value: 10 }), "only reaches 10"],
  [watching("count('enemy') < 3", [bat, bat]), 'the count of "enemy" only reaches 2'],
  [watching({ measure: "count", tag: "bat", atMost: 1 }, bat), 'the count of "bat" only reaches 1'],
])("an onCondition that its actions leave true gets warning %#", (files, message) => {
  expect(messagesOf(files)).toEqual([expect.stringContaining(message)]);
});

test.each([
  watching("gold >= 10", gold(-10), { gain: gold(10) }),
  watching("gold >= 10", gold(-10), { counters: { gold: { max: 19 } } }),
  watching("gold >= 10", gold("-gold")),
  watching("gold >= 10", { action: "set_counter", name: "gold", value: 0 }),
  watching("gold >= 10", { action: "say", text: "Rich!" }),
  watching("gold >= 10", gold(5)),
  watching("gold >= 10", [gold(-10), "destroy"]),
  watching("gold >= 10 and touching(self, 'hero')", gold(-10)),
  watching("count('enemy') < 1", bat),
  watching("count('enemy') < 3", { ...bat, at: { tag: "ground" } }),
])("an onCondition %# that runs once by design, or again, gets no warning", (files) => {
  expect(messagesOf(files)).toEqual([]);
});
