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
])("warning %#", (files, message) => {
  expect(messagesOf(files)).toEqual([expect.stringContaining(message)]);
});

test.each([
  game(keys()),
  game("other.keys > 0", players),
  game("keys > 0", { ...players, ...declared({ per: "player" }) }),
  game("keys >= 3 and keys <= 3 and self.x < 0 and other.x > 0"),
  game("keys > 3 or keys < 3"),
  game("random() < 0.2 and random() > 0.5"),
  game([], { level: { lose: ["keys > 3", "keys < 0"] } }),
])("sound logic %# gets no warning", (files) => expect(messagesOf(files)).toEqual([]));
