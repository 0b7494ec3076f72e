import { expect, test } from "vitest";
import { createEngine } from "../../../shared/simulation/engine/engine.ts";
import { defineSystem } from "../../../shared/simulation/world/system.ts";
import { gameOf, LEVEL, messagesOf, withObjects } from "./games.ts";

const preset = (fields) => ({ "objects/z.json": { name: "a", ...fields } });
const placed = (fields) => withObjects({ name: "ground", x: 99, ...fields });

test("a valid game has none", () => {
  expect(messagesOf({})).toEqual([]);
});

test.each([
  [{ "levels/one.json": { timeLimit: 1 } }, "no character"],
  [{ "levels/one.json": { ...LEVEL, timeLimit: null }, ...preset({ onSpawn: { actions: "win" } }) }, "no way to end"],
  [
    preset({ onCollide: { with: "heor", actions: "win" } }),
    'with: nothing has the name or tag "heor". Did you mean "hero"?',
  ],
  [
    preset({ onSpawn: { actions: { action: "destroy", target: { id: 4 } } } }),
    'no level has an object with the id "4"',
  ],
  [preset({ onSignal: { signal: "open", actions: "win" } }), 'nothing sends the signal "open"'],
  [{ "config.json": { stats: { measure: "counter", name: "keys" } } }, 'nothing changes the counter "keys"'],
  [{ "keys.json": { x: "jmup" } }, 'listens to the action "jmup". Did you mean "jump"?'],
  [{ "keys.json": { j: "attack" } }, 'listens to the action "attack"'],
  [{ "playtests/a.json": { inputs: [0, 9].map((tick) => ({ tick, press: "rihgt" })) } }, 'Did you mean "right"?'],
  [placed({ onInput: { input: "wave", actions: "win" } }), 'onInput.input: the action "wave" has no key'],
  [{ "keys.json": { space: "left", "pad:a": "left" } }, 'the action "jump" has no key'],
  [{ ...preset({ sprite: "hero.png" }), "assets/hero.svg": "" }, 'no file "assets/hero.png". Did you mean "hero.svg"?'],
  [{ "meta.json": '{ "title": "a", "title": "b" }' }, '"title" is given twice'],
  [{ "meta.json": { title: "a", Title: "b" } }, '"title" is given twice'],
  [{ "keys.json": { a: "left", KeyA: "left" } }, "KeyA is given twice"],
  [preset({ components: ["Timer", "Timer"] }), "TimerComponent is given twice"],
  [preset({ components: { type: "Timer", remove: true } }), "no TimerComponent to remove"],
  [withObjects({ name: "ground", x: 99 }, { name: "ground", x: 99 }), "is a duplicate of objects[1]"],
  [withObjects({ name: "ground", x: 99, id: 1 }, { name: "ground", x: 200, id: "1" }), 'the id "1" is a duplicate'],
  [withObjects({ name: "hero", x: 30, y: 8 }), 'objects[1]: "hero" starts inside a solid'],
  [{ "meta.json": { levels: ["Sunny"] } }, 'levels[0]: no level "Sunny"'],
  [{ "meta.json": { dateCreated: "03/05/2020" } }, "either the day or the month could come first"],
  [{ "locales/my texts.json": {} }, "not a language tag"],
  [{ "confg.json": {} }, 'this is not read. Did you mean "config.json"?'],
  [{ "levels/two.json.txt": {} }, "this is not read"],
])("%j loads, with one warning", (files, message) => {
  expect(messagesOf(files)).toEqual([expect.stringContaining(message)]);
  expect(gameOf(files)).toBeDefined();
});

test("a level can end by what it spawns", () => {
  const objects = [...LEVEL.objects, { name: "ground", x: 99, components: { type: "Spawner", name: "a" } }];
  const goal = preset({ onCollide: { actions: { action: "branch", actions: "win" } } });
  expect(messagesOf({ ...goal, "levels/one.json": { tiles: LEVEL.tiles, objects } })).toEqual([]);
});

test("a key finds a plugin's action in any letter case", () => {
  const system = defineSystem({ name: "horn", setup: ({ addMapping }) => addMapping("honkHorn", () => {}) });
  const engine = createEngine([{ systems: [system] }]);
  const files = { "keys.json": { h: "HONKHORN" } };
  expect(messagesOf(files, engine)).toEqual([]);
  expect(gameOf(files, engine).keys.KeyH).toBe("honkHorn");
});
