import { expect, test } from "vitest";
import { LIMITS } from "../../../shared/format/limits.ts";
import { gameOf, LEVEL, messagesOf, problemsOf, withObjects } from "./games.ts";

test("every mistake is listed at once, where it was typed, with the likely fix", () => {
  const level = ['{ "objects": [', '  { "name": "gound" },', '  { "name": "hero", "widht": 3, "x": "left" }', "] }"];
  expect(problemsOf({ "levels/one.json": level.join("\r\n"), "config.json": '{\n"Mode": "cop" }' })).toEqual([
    'config.json:2:9 Mode: expected "coop", "race" or "versus", not "cop". Did you mean "coop"?',
    'levels/one.json:2:13 objects[0].name: no preset "gound". Did you mean "ground"?',
    'levels/one.json:3:21 objects[1].widht: unknown key "widht". Did you mean "width"?',
    'levels/one.json:3:38 objects[1].x: expected a number, not "left".',
  ]);
});

test("a mistake in a preset is reported once, however often it is inherited", () => {
  const problems = problemsOf({
    "objects/a.json": '{ "name": "a", "width": -1,\n  "components": ["Lifetime"] }',
    "objects/b.json": { name: "b", extends: "a", components: { type: "Lifetime", id: null } },
    ...withObjects({ name: "b", solid: true }, { name: "a", depth: 2 }),
  });
  expect(problems).toEqual([
    "objects/a.json:1:25 width: must be above 0, not -1.",
    'objects/a.json:2:18 components[0].seconds: "seconds" is missing. Give a number.',
  ]);
});

test("the same wrong override is reported for each object that has it", () => {
  const wrong = { name: "hero", components: { type: "Player", walkSped: 1 } };
  expect(messagesOf(withObjects(wrong, wrong))).toEqual(
    [1, 2].map(
      (i) => `levels/one.json objects[${i}].components.walkSped: unknown key "walkSped". Did you mean "walkSpeed"?`,
    ),
  );
});

const acting = (action) => ({ onSpawn: { actions: action } });

test.each([
  [{ components: "PlayerComponnet" }, 'no component "PlayerComponnet". Did you mean "PlayerComponent"?'],
  [{ components: "Helth" }, 'Did you mean "HealthComponent"?'],
  [{ components: { typ: "Health" } }, 'Did you mean "type"?'],
  [{ components: { health: 2 } }, '"type" is missing'],
  [{ components: { type: "Lifetime", secnods: 2 } }, 'Did you mean "seconds"?'],
  [{ components: { type: "Spawner", name: [] } }, "must not be empty"],
  [{ components: { type: "Player", extraJumps: 1.5 } }, "expected a whole number, not 1.5"],
  [{ components: { type: "Player", speed: 5 } }, 'Did you mean "walkSpeed"?'],
  [acting("jump_slef"), 'no action "jump_slef". Did you mean "jump_self"?'],
  [acting("change_health"), '"amount" is missing'],
  [acting({ action: "choose", actions: "wni" }), 'Did you mean "win"?'],
  [acting({ action: "destroy", target: "others" }), 'Did you mean "other"?'],
  [acting({ action: "destroy", target: { tga: "hero" } }), 'Did you mean "tag"?'],
  [acting({ action: "destroy", target: {} }), 'expected "self", "other"'],
  [acting({ action: "spawn", name: "Hero" }), 'no preset "Hero". Did you mean "hero"?'],
  [acting({ action: "sound", name: "ding" }), 'no sound "ding". Define it in config.json.'],
  [acting({ action: "modify", component: "Player", set: { walkSped: 1 } }), 'set.walkSped: unknown key "walkSped"'],
  [acting({ action: "modify", component: "Player", set: { walkSpeed: -1 } }), "set.walkSpeed: must be at least 0"],
  [
    { onSpawn: { if: { measure: "count", equals: 0 }, actions: "win" } },
    'onSpawn.if: the measure "count" needs a "tag"',
  ],
  [{ onSpawn: { if: { measure: "score", equals: "x" }, actions: "win" } }, "if.equals: expected a number"],
  [{ onCollide: { with: "hero" } }, '"actions" is missing'],
  [{ onCollide: { remove: true } }, 'give its "id"'],
  [{ width: "1,5" }, "decimal comma"],
  [{ width: "" }, "expected a number"],
  [{ solid: "yes" }, 'expected true, false or "top", not "yes"'],
  [{ sprite: { color: "#12" } }, "expected a colour"],
  [{ sprite: "../../secret.png" }, "outside the game's folder"],
  [{ sprite: "C:\\art\\a.png" }, "outside the game's folder"],
  [{ name: "hero" }, 'already a preset "hero", in objects/base.json'],
  [{ name: null }, '"name" is missing'],
  [
    {
      extends: "heor",
      onCollide: [
        { id: "x", remove: true },
        { id: "y", with: "hero" },
      ],
    },
    'no preset "heor"',
  ],
  [{ extends: "a" }, 'cycle: "a" → "a"'],
])("the preset %j gets one message", (fields, message) => {
  expect(messagesOf({ "objects/z.json": { name: "a", ...fields } })).toEqual([expect.stringContaining(message)]);
});

test.each([
  [{ "levels/one.json": undefined }, "the game has no levels"],
  [{ "levels/one.json": [] }, "expected an object, not a list"],
  [{ "levels/deep/one.json": LEVEL }, 'already a level "one"'],
  [
    { "levels/one.json": { tiles: { legend: { "#": "ground" }, rows: ["##", "#x"] } } },
    'rows[1]: the legend has no "x" (cell 2)',
  ],
  [{ "levels/one.json": { tiles: { legend: { "#": "gound" }, rows: "#" } } }, 'legend["#"]: no preset "gound"'],
  [{ "levels/one.json": { tiles: { legend: { ab: "ground" }, rows: "." } } }, "one character"],
  [{ "levels/one.json": { tiles: { legnd: { "#": "ground" }, rows: "#" } } }, 'Did you mean "legend"?'],
  [{ "levels/one.json": '{ "objects": { "name": "hero", "x": 1e999 } }' }, "x: is too large"],
  [withObjects({ nmae: "hero" }), 'Did you mean "name"?'],
  [{ "keys.json": { spcae: "jump" } }, 'no key "spcae". Did you mean "Space"?'],
  [{ "keys.json": { jump: "space" } }, 'The key comes first: {"space": "jump"}'],
  [{ "keys.json": { a: ["left", "jump"] } }, "a key has one action"],
  [{ "config.json": { formatVersion: 2, weather: "rain" } }, "needs format version 2"],
  [{ "playtests/a.json": { level: "oen" } }, 'no level "oen". Did you mean "one"?'],
  [{ "objects/base.json": '[{ "name": "hero" } { "name": "ground" }]' }, "a comma is missing"],
])("the files %j get one message", (files, message) => {
  expect(messagesOf(files)).toEqual([expect.stringContaining(message)]);
});

test("a cycle in extends is named once", () => {
  const presets = ["ab", "bc", "ca", "da"].map(([name, parent]) => ({ name, extends: parent }));
  expect(messagesOf({ "objects/z.json": presets })).toEqual([
    'objects/z.json [0].extends: presets extend each other in a cycle: "a" → "b" → "c" → "a".',
  ]);
});

test.each([
  ["{ “title”: “Hi” }", "1:3 these are curly quotes"],
  ["{ 'title': 1 }", "1:3 JSON has no single quotes"],
  ['{ "rating": 1,5 }', "1:15 this looks like a decimal comma"],
  ['{ "thumbnail": "art\\cover.png" }', "1:16 a backslash"],
  ["```json\n{}\n```", "1:1 this is a Markdown code fence"],
  ["{ title: 1 }", '1:3 "title" is not JSON'],
  ['{ "a": [1', "1:10 "],
  [" \n", "2:1 the file is empty"],
  ["[".repeat(100_000), "1:101 lists and objects are nested more than 100 deep"],
])("broken JSON names its cause (%#)", (text, message) => {
  expect(problemsOf({ "meta.json": text })).toEqual([expect.stringContaining(`meta.json:${message}`)]);
});

test("past a limit the error names it", () => {
  const objects = new Array(LIMITS.objectsPerLevel + 1).fill(0);
  expect(messagesOf({ "levels/one.json": { objects } })).toEqual([expect.stringContaining("over the limit of 500000")]);
  const tiles = { legend: { "#": "ground" }, rows: "#".repeat(LIMITS.tilesPerLevel + 1) };
  expect(messagesOf({ "levels/one.json": { tiles } })).toEqual([expect.stringContaining("over the limit of 4000000")]);
  const onInput = Array.from({ length: 31 }, (_, i) => ({ input: `act${i}`, actions: "win" }));
  expect(messagesOf(withObjects({ name: "ground", onInput }))).toContain(
    "levels/one.json 34 input actions are over the limit of 30.",
  );
});

test("a flood of mistakes is cut short, and says so", () => {
  const problems = messagesOf(withObjects(...new Array(5000).fill({ name: "hero", x: "a" })));
  expect(problems).toHaveLength(LIMITS.problems + 1);
  expect(problems.at(-1)).toContain("only the first 1000");
});

test("a level of 100,000 objects loads, with one variant for all that are overridden alike", () => {
  const objects = Array.from({ length: 100_000 }, (_, i) => ({
    name: "ground",
    x: i * 16,
    y: 0,
    ...(i % 2 && { depth: 1 }),
  }));
  const [level] = gameOf({ "levels/one.json": { objects } }).levels;
  expect([level.objects.length, level.variants.length]).toEqual([100_000, 1]);
});
