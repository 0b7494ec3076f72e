import { readdirSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { z } from "zod";
import { listLevels } from "../../../client/editor/model/levels.ts";
import { presetRemoval } from "../../../client/editor/model/preset-removal.ts";
import { nameFault, withLevelRenamed, withPresetRenamed } from "../../../client/editor/model/renaming.ts";
import { levelDeletion, presetDeletion } from "../../../client/editor/tools/consequences.ts";
import { Workspace } from "../../../server/authoring/editor/files/workspace.ts";
import { canonical } from "../../../server/authoring/editor/text/canonical.ts";
import { play } from "../../../server/tools/headless/playtest.ts";
import { defineAction } from "../../../shared/actions/define.ts";
import { defineComponent } from "../../../shared/components/define.ts";
import { diff } from "../../../shared/editing/diff.ts";
import { kindOf, stemOf, withKeys, withoutKeys } from "../../../shared/editing/documents.ts";
import { applyEdits } from "../../../shared/editing/edits.ts";
import { describeGame } from "../../../shared/editing/fields.ts";
import { levelNames, presetNames, undefinedNames } from "../../../shared/editing/references.ts";
import { builtInRegistry } from "../../../shared/format/registry.ts";
import { resolveGame } from "../../../shared/format/resolve/game.ts";
import { findLevel } from "../../../shared/format/resolve/levels.ts";
import { Reader } from "../../../shared/format/resolve/reader.ts";
import { levelName, presetName, tags } from "../../../shared/schema/fields.ts";
import { createEngine } from "../../../shared/simulation/engine/engine.ts";
import { editing } from "../../server/authoring/editor/harness.ts";

const Nest = defineComponent({
  type: "NestComponent",
  description: "Lays eggs.",
  fields: { eggs: z.array(z.object({ kind: presetName })), fears: tags, motto: z.string() },
});
const Warp = defineAction({ action: "warp", description: "Warps.", fields: { to: levelName, cost: z.number() } });
const fields = describeGame({
  components: [...builtInRegistry.components, Nest],
  actions: [...builtInRegistry.actions, Warp],
});

const documentsOf = (files) =>
  withKeys(
    Object.fromEntries(Object.entries(files).map(([file, value]) => [file, canonical(fields, kindOf(file), value)])),
  );

function renameLevel(documents, id, to) {
  const levels = listLevels(documents, []);
  return withLevelRenamed(
    documents,
    fields,
    levels,
    levels.find((level) => level.id === id),
    to,
  );
}

describe("renaming a preset", () => {
  /** Each `name` is a use, and each "coin" is not. */
  const game = (name) =>
    documentsOf({
      "config.json": { stats: [{ measure: "count", tag: name, total: name, label: "coin" }] },
      [`objects/${name}.json`]: { name, sprite: "coin" },
      "objects/others.json": [
        { name: "big", extends: name },
        { name: "fake", isA: name },
        { name: "nest", components: { type: "Nest", eggs: { kind: name }, fears: name, motto: "coin" } },
        {
          name: "chest",
          onCollide: {
            with: name,
            if: [`coin > count( "${name}" ) and self.team == 'coin'`, `is(other, coin ? ('${name}') : 'big')`],
            actions: [
              { action: "say", text: `count('coin') is {count('${name}')} of {coin + count("${name}")}` },
              { action: "warp", to: "coin", cost: `2 * count('${name}')` },
              { action: "destroy", target: { tag: name, where: `touching(it, '${name}')` } },
              {
                action: "modify",
                component: "shooter",
                set: { Projectile: name, targets: name, cooldown: `count('${name}')` },
              },
              { action: "signal", name: "coin" },
            ],
          },
        },
      ],
      "levels/coin.json": { tiles: { legend: { c: name }, rows: "c" }, objects: { name, id: "coin" } },
      "playtests/all.json": { level: "coin", expect: { that: `count('${name}') == 0` } },
      "locales/fr.json": { coin: "pièce", [`{count('${name}')} left`]: `encore {count('${name}')}` },
    });

  it("changes every use, in a plugin's fields too, and nothing else", () => {
    expect(withoutKeys(withPresetRenamed(game("coin"), fields, "coin", "gold_bar"))).toEqual(
      withoutKeys(game("gold_bar")),
    );
  });

  it.each(["Bob's", 'a "b" \\ $&', "../up"])("keeps expressions whole with the name %s", (name) => {
    const renamed = withPresetRenamed(game("coin"), fields, "coin", name);
    expect(undefinedNames(renamed, fields)).toEqual([]);
    expect(renamed["objects/coin.json"].name).toBe(name);
    expect(withoutKeys(withPresetRenamed(renamed, fields, name, "coin"))).toEqual(withoutKeys(game("coin")));
  });

  const tagged = documentsOf({
    "objects/all.json": [
      { name: "hero", isA: "player" },
      { name: "twin", isA: "player" },
      { name: "bee", onCollide: { with: ["player", "twin"], actions: "win" } },
    ],
  });

  it("leaves the player tags alone when hero becomes player, and back", () => {
    expect(nameFault(tagged, fields, "hero", "player")).toBeUndefined();
    const renamed = withPresetRenamed(tagged, fields, "hero", "player");
    expect(withPresetRenamed(renamed, fields, "player", "hero")).toEqual(tagged);
  });

  it.each([
    ["bee", "player", "nameIsTag"],
    ["twin", "player", "nameIsTag"],
    ["bee", "hero", "nameTaken"],
    ["bee", "b}", "nameHasBraces"],
  ])("refuses to call %s %s", (from, to, fault) => expect(nameFault(tagged, fields, from, to)).toBe(fault));

  it("knows the maps and the broken files that hold the name", () => {
    const map = {
      type: "map",
      orientation: "orthogonal",
      width: 1,
      height: 1,
      tilewidth: 16,
      tileheight: 16,
      tilesets: [],
    };
    const layers = [
      { type: "objectgroup", name: "background", objects: [{ id: 1, type: "Hero", x: 0, y: 0, width: 8, height: 8 }] },
    ];
    const page = editing({
      "levels/map.tmj": JSON.stringify({ ...map, layers }),
      "objects/broken.json": '{ "extends": "ice" "name',
    }).open();
    expect(page.heard.findLast(({ report }) => report).report.namesOutOfReach).toEqual({
      "levels/map.tmj": ["hero"],
      "objects/broken.json": ["ice"],
    });
  });

  it("keeps a translation in its place, with its comment", () => {
    const locale = (name) => `{\n  // Short.\n  "{count('${name}')} left": "encore {count('${name}')}",\n  "a": "b"\n}`;
    const { open, text } = editing({ "locales/fr.json": locale("coin") });
    const { replica } = open();
    const documents = replica.documents.value;
    replica.edit(diff([], documents, withPresetRenamed(documents, fields, "coin", "gem")));
    expect(text("locales/fr.json")).toBe(locale("gem"));
    replica.undo();
    expect(text("locales/fr.json")).toBe(locale("coin"));
  });
});

describe("renaming a level", () => {
  const game = (name, label = name) =>
    documentsOf({
      "meta.json": { levels: ["a", label] },
      "levels/a.json": { name: "Field" },
      "levels/b.json": { name },
      "objects/door.json": {
        name: "door",
        onSpawn: {
          actions: [
            { action: "go_to_level", level: label },
            { action: "go_to_level", level: "b" },
            { action: "warp", to: label },
          ],
        },
      },
      "playtests/b.json": { level: label },
      "locales/fr.json": { [name]: "Grotte" },
    });

  it("carries along what goes by its name", () => {
    expect(withoutKeys(renameLevel(game("Cave"), "b", "Den"))).toEqual(withoutKeys(game("Den")));
  });

  it("goes by its id where another level has the name", () => {
    expect(withoutKeys(renameLevel(game("Cave"), "b", "Field"))).toEqual(withoutKeys(game("Field", "b")));
  });

  it("does not capture what leads to another level", () => {
    expect(renameLevel(game("Cave"), "a", "Cave")["playtests/b.json"].level).toBe("b");
  });
});

describe("a deletion lists", () => {
  const documents = documentsOf({
    "meta.json": { levels: ["a", "b"] },
    "objects/coin.json": { name: "coin", onCollide: { with: "coin", actions: "win" } },
    "objects/door.json": {
      name: "door",
      onCollide: { if: "count('coin') == 0", actions: { action: "go_to_level", level: "Cave" } },
    },
    "levels/a.json": {
      tiles: { legend: { c: "coin" }, rows: ["c.c", "c"] },
      objects: [{ name: "coin" }, { name: "coin" }],
    },
    "levels/b.json": {
      name: "Cave",
      objects: { name: "door", onDeath: { actions: { action: "spawn", name: "coin" } } },
    },
    "playtests/cave.json": { level: "b" },
  });

  it("a preset's objects, tiles and rules", () => {
    expect(presetDeletion(documents, fields, "coin", ["objects/coin.json"])).toEqual({
      deletedToo: ["Level “a”: Tiles × 3", "Level “a”: Objects × 2"],
      leftBehind: ["Preset “door”: It touches something › If", "Level “Cave”: door › It is destroyed › Spawn › Name"],
    });
  });

  it("what the deletion of a preset then takes, and what it leaves", () => {
    const after = applyEdits(documents, presetRemoval(documents, fields, "coin", ["objects/coin.json"])).documents;
    expect(after["levels/a.json"].objects).toEqual([]);
    expect(after["levels/a.json"].tiles[0].rows.join("")).not.toContain("c");
    expect(undefinedNames(after, fields).map(({ path }) => path[0])).toEqual(["objects/door.json", "levels/b.json"]);
  });

  it("a level's playtests, and the rules that lead to it", () => {
    const levels = listLevels(documents, []);
    expect(levelDeletion(documents, fields, levels, levels[1])).toEqual({
      deletedToo: ["playtests/cave.json"],
      leftBehind: ["Preset “door”: It touches something › Go to level › Level"],
    });
  });
});

describe("a bundled game", () => {
  const engine = createEngine([]);
  const folders = ["games", "templates"].flatMap((top) => readdirSync(top).map((name) => `${top}/${name}`));

  function load(documents) {
    const all = Object.entries(withoutKeys(documents)).sort(([a], [b]) => (a < b ? -1 : 1));
    const of = (kind) =>
      all.flatMap(([file, value]) => (kindOf(file) === kind ? { id: stemOf(file), value, place: { file } } : []));
    const none = { value: {}, place: { file: "" } };
    const reader = new Reader(engine);
    const { game, playtests } = resolveGame(reader, "game", {
      meta: of("meta")[0] ?? none,
      config: of("config")[0] ?? none,
      keys: none,
      presets: of("objects"),
      levels: () => ({ levels: of("levels"), presets: [] }),
      locales: of("locales"),
      playtests: of("playtests"),
      unparsed: () => "",
    });
    return { game, playtests, reader };
  }

  /** The start of a playtest of each level. */
  function plays({ game, playtests }) {
    return game.levels.map((level) => {
      const { playtest } =
        playtests.find(({ playtest }) => (playtest.level ?? game.levels[0].id) === level.id) ?? playtests[0];
      const world = [...play(engine, game, level, { ...playtest, ticks: 120 })].at(-1);
      const places = world.dynamics.toArray().map((entity) => [world.x[entity], world.y[entity]]);
      return [level.id, world.status, world.players.map(({ score }) => score), places];
    });
  }

  /** What each name that the loader meets stands for: for a name or a tag, the old names of the presets that have it. */
  function meanings({ game, reader }) {
    const old = (name) => name.replace(/^new_/, "");
    const found = reader.references.flatMap(({ role, name }) => {
      if (role === "level") return findLevel(game.levels, name).id;
      if (role !== "tag" && role !== "preset") return [];
      const meant = game.presets.filter(
        (preset) => preset.name === name || (role === "tag" && preset.isA.includes(name)),
      );
      return meant
        .map((preset) => old(preset.name))
        .sort()
        .join();
    });
    return found.sort();
  }

  it.each(folders)("%s plays the same with new names, and is as it was with the old ones", (folder) => {
    const { documents } = new Workspace(folder, fields, () => {});
    let renamed = documents;
    for (const name of presetNames(documents)) {
      const next = withPresetRenamed(renamed, fields, name, `new_${name}`);
      expect(diff([], renamed, withPresetRenamed(next, fields, `new_${name}`, name))).toEqual([]);
      renamed = next;
    }
    for (const { id, name } of levelNames(documents)) {
      const next = renameLevel(renamed, id, `New ${name}`);
      expect(diff([], renamed, renameLevel(next, id, name))).toEqual([]);
      renamed = next;
    }

    const [before, after] = [load(documents), load(renamed)];
    expect([...after.game.presets, ...after.game.levels].filter(({ name }) => !/^new/i.test(name))).toEqual([]);
    expect(after.reader.errors).toBe(0);
    expect(meanings(after)).toEqual(meanings(before));
    expect(plays(after)).toEqual(plays(before));
  });
});
