import fc from "fast-check";
import { expect, test } from "vitest";
import { formatDiagnostic } from "../../../server/content/files/diagnostic.ts";
import { gameFromFiles } from "../../../server/content/load/load.ts";
import { chainedComparisonIn } from "../../../shared/expressions/chained-comparisons.ts";
import { checkExpression } from "../../../shared/format/resolve/expressions.ts";
import { createEngine } from "../../../shared/simulation/engine/engine.ts";

const names = { counters: new Set(["gold", "blue-keys"]), teams: ["red", "blue"] };

test.each([
  ["gold = 3", 5, 'Write "==" to compare'],
  ["gold => 3", 5, 'write ">="'],
  ["gold >", 6, "a value is missing"],
  ["gold 3", 5, 'an operator is missing before "3"'],
  ["gold; 3", 4, 'unexpected ";"'],
  ["(gold + 1", 9, 'a closing ")" is missing'],
  ["gold + 1)", 8, 'unexpected ")"'],
  ["gold AND 1", 5, 'write "and"'],
  ["gold & 1", 5, 'Write "&&"'],
  ["not gold > 1", 0, "Write not (a > b)"],
  ["{gold}", 0, "Leave them out"],
  ["1 + glod", 4, 'Did you mean "gold"?'],
  ["self.widht", 5, 'Did you mean "width"?'],
  ["width", 0, "as in self.width"],
  ["slef.x", 0, 'Did you mean "self"?'],
  ["blue-keys > 0", 0, 'Rename it "blue_keys"'],
  ["1 + flor(2)", 4, 'Did you mean "floor"?'],
  ["Math.floor(2)", 0, "as in floor(a)"],
  ["min(1 2)", 6, "a comma is missing"],
  ["clamp(1, 2)", 0, "clamp takes 3 values, not 2"],
  ["count(coin)", 6, "Write it as in count('coin')"],
  ["self.team == red", 13, "self.team == 'red'"],
  ["self + 1", 0, "expected a number, not an object"],
  ["self.team", 5, "expected a number, not text"],
  ["it.x", 0, 'only in the "where"'],
  ["self.constructor", 5, 'unknown name "constructor"'],
  ["self['x']", 5, "with a dot"],
  ["toString()", 0, 'no function "toString"'],
  ["this.x", 0, 'write "self", not "this"'],
  ["1 + this.a.b()", 4, 'no function "b"'],
  ["true.x", 0, "expected an object, not a number"],
  ["null.x", 0, "there is no null"],
  ["'a'.x", 0, "expected an object, not text"],
  ["[1].x", 0, "has no lists"],
  ["(1 + 2)(3)", 0, 'an operator is missing before "("'],
  ["sin(1)", 0, 'no function "sin". Use count, is,'],
  ["1e999", 0, "too large"],
  [`${"(".repeat(51)}1${")".repeat(51)}`, 51, "more than 50 deep"],
  ["1+".repeat(501), 0, "may have 1000 characters"],
])("%s is refused at %i", (text, at, message) => {
  expect(checkExpression(text, names)).toEqual({ at, message: expect.stringContaining(message) });
});

test("any text is either sound or has a problem within it", () => {
  const pieces = fc.constantFrom(
    ..."gold self . x ( ) [ ] , ? : ' 1 + - ! not and min == ?. __proto__ this true null 'a' [1] () .x".split(" "),
    " ",
  );
  const isHandled = (parts) => {
    const { at = 0 } = checkExpression(parts.join(""), names) ?? {};
    return at >= 0 && at <= parts.join("").length;
  };
  fc.assert(fc.property(fc.array(pieces), isHandled), { seed: 1, numRuns: 5000 });
});

test("every kind of node may stand in every place", () => {
  const kinds = [
    "this",
    "true",
    "null",
    "1",
    "'a'",
    "[]",
    "[1,,2]",
    "gold",
    "self",
    "self.x",
    "abs(1)",
    "-1",
    "1+1",
    "1?2:3",
  ];
  const places = ["_.x", "_?.x", "_[0]", "self[_]", "_(1)", "abs(_)", "-_", "_+1", "1<_<2", "_?1:2", "1?_:_", "(_)"];
  for (const outer of places) {
    for (const text of places.flatMap((inner) =>
      kinds.map((kind) => outer.replaceAll("_", inner.replaceAll("_", kind))),
    )) {
      const problem = checkExpression(text, names);
      expect((problem ?? chainedComparisonIn(text))?.at ?? 0, text).toBeLessThanOrEqual(text.length);
    }
  }
});

function load(rule, config = {}) {
  const files = {
    "config.json": JSON.stringify({ timeLimit: 9, ...config }),
    "objects/a.json": `{ "name": "hero", "components": "PlayerComponent", "onSpawn":\n${rule} }`,
    "levels/one.json": '{ "objects": { "name": "hero" } }',
  };
  const { game, problems } = gameFromFiles("game", files, createEngine());
  return { game, problems: problems.map(formatDiagnostic).filter((line) => !line.startsWith("levels/")) };
}

test("a fault is located within the text, past any escapes", () => {
  expect(load('{ "if": "self.team == \\"a\\" and scor", "actions": "win" }').problems).toEqual([
    expect.stringMatching(/^objects\/a.json:2:33 .*Did you mean "score"\?/),
  ]);
});

test("in braces a fault is a warning, and a key or a plain number is none", () => {
  const { game, problems } = load('{ "actions": { "action": "say", "text": "{jump} {1} {score} {scor}" } }');
  expect(game).toBeDefined();
  expect(problems).toEqual([expect.stringMatching(/:2:62 warning: .*"\{scor\}" shows as typed.*"score"/)]);
});

test("text that is a plain number is still that number", () => {
  const { game } = load(
    '{ "actions": [{ "action": "change_score", "amount": "+20" }, { "action": "change_score", "amount": "2 * 10" }] }',
  );
  expect(game.presets[0].onSpawn[0].actions.map(({ amount }) => amount)).toEqual([20, "2 * 10"]);
});

test("a condition object takes only plain numbers, also within an action", () => {
  const { problems } = load('{ "actions": { "action": "branch", "if": { "measure": "score", "above": "time" } } }');
  expect(problems).toEqual([expect.stringContaining('expected a number, not "time"')]);
});

test.each([
  [{ keep: "forever" }, 'Add "per": "player"'],
  [{ per: "object", keep: "room" }, "an object ends with its level"],
  [{ min: 1 }, '"start" is 0'],
])("the counter %j is refused", (gold, message) => {
  expect(load('{ "actions": "win" }', { counters: { gold } }).problems).toEqual([expect.stringContaining(message)]);
});
