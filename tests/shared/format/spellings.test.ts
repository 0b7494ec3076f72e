import { expect, test } from "vitest";
import { z } from "zod";
import { defineAction } from "../../../shared/actions/define.ts";
import { defineComponent } from "../../../shared/components/define.ts";
import { actions } from "../../../shared/schema/fields.ts";
import { createEngine } from "../../../shared/simulation/engine/engine.ts";
import { gameOf, messagesOf, presetOf, withObjects } from "../../server/content/games.ts";

const rule = (action) => ({ onCollide: [{ actions: [action] }] });

test.each([
  [
    "one value for a list",
    { isA: "x", onCollide: { sides: "top", actions: "win" } },
    { isA: ["x"], onCollide: [{ sides: ["top"], actions: [{ action: "win" }] }] },
  ],
  ["a short, bare component", { components: "health" }, { components: [{ type: "HealthComponent" }] }],
  ["a bare sprite", { sprite: "a.png" }, { sprite: { image: "a.png" } }],
  [
    "other letter case",
    { SOLID: "Top", Components: { TYPE: "PATROLCOMPONENT", turn_at_edges: false } },
    { solid: "top", components: [{ type: "PatrolComponent", turnAtEdges: false }] },
  ],
  ["other letter case in actions", rule({ Action: "JumpSelf", Height: 3 }), rule({ action: "jump_self", height: 3 })],
  [
    "other letter case in a target",
    rule({ action: "win", target: { ID: 4 } }),
    rule({ action: "win", target: { id: "4" } }),
  ],
  [
    "a point in strings",
    rule({ action: "teleport", to: { X: "4" } }),
    rule({ action: "teleport", to: { x: 4, y: 0 } }),
  ],
  [
    "numbers and booleans as strings",
    { width: " 1.5e1 ", solid: "TRUE", visible: "false" },
    { width: 15, solid: true, visible: false },
  ],
  ["null", { width: null, sprite: null, extends: null, components: null }, {}],
  ["backslashes", { sprite: ".\\Assets\\art\\a.png" }, { sprite: "art/a.png" }],
  ["a backslash that JSON took for an escape", { sprite: "art\tree.png" }, { sprite: "art/tree.png" }],
  ["a decomposed accent", { isA: "cafe\u0301" }, { isA: "caf\u00e9" }],
  ["an empty name", { extends: "", sprite: { image: "" } }, { sprite: {} }],
  ["spaces around names", { name: " a ", extends: "hero ", isA: " big foe" }, { extends: "hero", isA: "big foe" }],
  ["$schema", { $schema: "x.json" }, {}],
])("%s reads like the clean form", (_, typed, clean) => {
  expect(presetOf({ name: "a", ...typed })).toEqual(presetOf({ name: "a", ...clean }));
});

test("bare strings serve for backdrops, sounds and stats", () => {
  const { config } = gameOf({ "config.json": { background: "sky.svg", sounds: { hit: "hit.wav" }, stats: "Score" } });
  expect(config).toMatchObject({
    background: [{ image: "assets/sky.svg" }],
    sounds: { hit: { file: "assets/hit.wav" } },
    stats: [{ measure: "score" }],
  });
});

test("a placement in other spellings is the same placement", () => {
  const typed = gameOf(withObjects({ Name: "hero", ID: 3, X: "5", y: null, Velocity: { X: "2" } }));
  expect(typed).toEqual(gameOf(withObjects({ name: "hero", id: 3, x: 5, velocity: { x: 2 } })));
});

test("meta.json keeps the author's own keys, and the date as typed", () => {
  const { meta } = gameOf({
    "meta.json": { Title: 1984, dateCreated: "March 5, 2020", Music: { by: "me" }, $schema: "x" },
  });
  expect(meta).toEqual({ title: "1984", dateCreated: "March 5, 2020", Music: { by: "me" }, levels: [], tags: [] });
});

test("names that JavaScript objects have by themselves are ordinary names", () => {
  const game = gameOf({
    "meta.json": '{ "__proto__": { "polluted": true }, "constructor": 1 }',
    "objects/odd.json": [
      { name: "__proto__", width: 3 },
      { name: "constructor", extends: "__proto__" },
    ],
    "keys.json": { e: "constructor", r: "__proto__" },
    "levels/__proto__.json": { objects: { name: "constructor" } },
  });
  expect(game.levels[0]).toMatchObject({ id: "__proto__", objects: [{ name: "constructor", width: 3 }] });
  expect([game.meta.polluted, {}.polluted]).toEqual([undefined, undefined]);
  expect(
    messagesOf({
      "objects/odd.json":
        '{ "name": "a", "extends": "toString", "__proto__": 1, "onSpawn": { "actions": { "action": "sound", "name": "valueOf" } } }',
    }),
  ).toEqual([
    expect.stringContaining('no preset "toString"'),
    expect.stringContaining('unknown key "__proto__"'),
    expect.stringContaining('no sound "valueOf"'),
  ]);
});

test("a plugin's components and actions are read like the built-in ones", () => {
  const fields = { pull: z.number().default(2), onGrab: actions.default([]) };
  const engine = createEngine([
    {
      components: [defineComponent({ type: "MagnetComponent", description: "Pulls.", fields })],
      actions: [defineAction({ action: "zap", description: "Zaps.", fields: { volts: z.int() } })],
    },
  ]);
  const files = {
    "objects/m.json": { name: "m", components: { type: "magnet", onGrab: { action: "Zap", volts: "9" } } },
  };
  expect(gameOf(files, engine).presets.at(-1).components).toEqual([
    { type: "MagnetComponent", pull: 2, onGrab: [{ action: "zap", volts: 9 }] },
  ]);
  expect(messagesOf(files)).toEqual([expect.stringMatching(/no component "magnet".*--plugin/)]);
});
