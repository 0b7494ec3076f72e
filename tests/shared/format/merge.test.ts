import { expect, test } from "vitest";
import { RULE_LISTS } from "../../../shared/format/drafts.ts";
import { gameOf, LEVEL, presetOf, withObjects } from "../../server/content/games.ts";

test("a preset inherits through a chain in any order, and is all that it extends", () => {
  const { presets } = gameOf({
    "objects/a.json": { name: "c", extends: "b", isA: "late", components: { type: "Patrol", direction: "right" } },
    "objects/z.json": [
      { name: "b", extends: "a", height: 4 },
      { name: "a", width: 8, isA: "enemy", components: { type: "Patrol", speed: 70 } },
    ],
  });
  expect(presets.find(({ name }) => name === "c")).toMatchObject({
    width: 8,
    height: 4,
    isA: ["enemy", "a", "b", "late"],
    components: [{ type: "PatrolComponent", speed: 70, direction: "right", turnAtEdges: true }],
  });
});

test("objects merge key by key at every depth, and other lists are replaced", () => {
  const sprite = { color: "#123", animations: { run: { frames: [1, 2], fps: 4 } } };
  const child = presetOf(
    { name: "a", velocity: { y: 3 }, solidFor: ["hero", "a"], sprite },
    { name: "b", extends: "a", velocity: { x: 5 }, solidFor: "ground", sprite: { animations: { run: { frames: 7 } } } },
  );
  expect(child).toMatchObject({
    velocity: { x: 5, y: 3 },
    solidFor: ["ground"],
    sprite: { color: "#123", animations: { run: { frames: [7], fps: 4 } } },
  });
});

test("components merge by type and id, and can be removed or reset", () => {
  const timer = (id, rest) => ({ type: "Timer", id, ...rest });
  const { components } = presetOf(
    {
      name: "a",
      components: [timer("x", { seconds: 2 }), timer(1, { seconds: 3 }), timer("z", { seconds: 4 }), "Body"],
    },
    {
      name: "b",
      extends: "a",
      components: [
        timer("1", { repeat: false }),
        { type: "Body", remove: true },
        timer("z", { remove: true }),
        timer("z"),
      ],
    },
  );
  expect(components).toMatchObject([
    { id: "x", seconds: 2, repeat: true },
    { id: "1", seconds: 3, repeat: false },
    { id: "z", seconds: 1 },
  ]);
});

test.each(RULE_LISTS)("%s merges by id, adds rules with none, and drops removed ones", (list) => {
  const needed = { onSignal: { signal: "go" }, onInput: { input: "jump" } }[list];
  const rule = (id, actions) => ({ id, actions, ...needed });
  const child = presetOf(
    { name: "a", [list]: [rule("kept", "win"), rule("gone", "lose"), rule(undefined, "turn")] },
    {
      name: "b",
      extends: "a",
      [list]: [{ id: "kept", actions: "destroy" }, { id: "gone", remove: true }, rule(undefined, "turn")],
    },
  );
  expect(child[list].map(({ actions }) => actions.map(({ action }) => action))).toEqual([
    ["destroy"],
    ["turn"],
    ["turn"],
  ]);
  expect(child[list][0]).toMatchObject({ id: "kept", ...needed });
});

test("an override reaches neither the preset nor another object, and equal ones share a variant", () => {
  const fast = { name: "hero", y: 16, components: { type: "Player", walkSpeed: 90 } };
  const respelt = { name: "hero", y: 16, components: [{ type: "PlayerComponent", walkSpeed: "90" }] };
  const game = gameOf(withObjects(fast, { name: "hero" }, respelt, { name: "hero", solid: false }));
  const [{ objects, variants }] = game.levels;
  expect(objects.map(({ variant }) => variant)).toEqual([undefined, 0, undefined, 0, undefined]);
  expect(variants).toMatchObject([{ name: "hero", components: [{ walkSpeed: 90 }] }]);
  expect(game.presets[1].components).toMatchObject([{ type: "PlayerComponent", walkSpeed: 30 }]);
});

test("size and velocity stay on the placement, merged with the preset's", () => {
  const { levels } = gameOf({
    "objects/dart.json": { name: "dart", height: 2, velocity: { x: 9, y: 1 } },
    ...withObjects({ name: "dart", id: 7, x: -4, y: 2, width: 3, velocity: { y: 5 } }),
  });
  expect(levels[0].objects[1]).toEqual({
    name: "dart",
    id: 7,
    x: -4,
    y: 2,
    width: 3,
    height: 2,
    velocity: { x: 9, y: 5 },
  });
  expect(levels[0].variants).toEqual([]);
});

test("a legend entry may override its preset, in a layer with its own corner", () => {
  const tiles = { x: -32, y: 8, legend: { "❤️": { name: "ground", solid: "top" } }, rows: "❤️.❤" };
  const [level] = gameOf({ "levels/one.json": { ...LEVEL, tiles } }).levels;
  expect(level.tiles).toEqual([
    { size: 16, x: -32, y: 8, legend: { "❤": { name: "ground", variant: 0 } }, rows: ["❤.❤"] },
  ]);
  expect(level.variants[0].solid).toBe("top");
});

test("modify keeps only the fields that it is given", () => {
  const { onSpawn } = presetOf({
    name: "a",
    onSpawn: { actions: { action: "modify", component: "player", set: { WalkSpeed: "5" } } },
  });
  expect(onSpawn[0].actions).toEqual([
    { action: "modify", component: "PlayerComponent", set: { walkSpeed: 5 }, target: "self" },
  ]);
});

test("levels go by meta.json, then by levelID, then by id", () => {
  const { levels } = gameOf({
    "meta.json": { levels: ["Caves", "missing", "one"] },
    "levels/z.json": { name: "Caves", levelID: 9 },
    "levels/b.json": { levelID: 2 },
    "levels/c.json": { levelID: 1 },
    "levels/a10.json": {},
    "levels/a2.json": {},
  });
  expect(levels.map(({ id }) => id)).toEqual(["z", "one", "c", "b", "a2", "a10"]);
});

test("an action named in keys.json loses its default keys, and the others keep theirs", () => {
  const { keys } = gameOf({ "keys.json": { W: "Jump", "PAD:B": "jump", shift: "dash", keyz: "left", "[": "zoom" } });
  const keysOf = (action) => Object.keys(keys).filter((key) => keys[key] === action);
  expect(["jump", "dash", "left", "zoom", "up", "right"].map(keysOf)).toEqual([
    ["KeyW", "pad:b"],
    ["ShiftLeft", "ShiftRight"],
    ["KeyZ"],
    ["BracketLeft"],
    ["ArrowUp", "pad:up"],
    ["KeyD", "ArrowRight", "pad:right"],
  ]);
});
