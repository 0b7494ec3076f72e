import { describe, expect, it } from "vitest";
import { z } from "zod";
import { initialNamed, missingIn, withNeeded } from "../../../client/editor/forms/form.ts";
import { arranged, listLevels, withLevel } from "../../../client/editor/model/levels.ts";
import { namesIn } from "../../../client/editor/model/names.ts";
import { Presets } from "../../../client/editor/model/presets.ts";
import { flood, line } from "../../../client/editor/tools/shapes.ts";
import { canonical } from "../../../server/authoring/editor/text/canonical.ts";
import { defineComponent } from "../../../shared/components/define.ts";
import { describeGame } from "../../../shared/editing/fields.ts";
import { Grid, paint } from "../../../shared/editing/tiles.ts";
import { builtInRegistry } from "../../../shared/format/registry.ts";
import { comparison, stat } from "../../../shared/schema/conditions.ts";

const fields = describeGame(builtInRegistry);

describe("the tile tools", () => {
  const layer = { size: 1, legend: { "#": { name: "ground" } }, rows: ["..#..", ".#.#.", ".#..#"] };
  const painted = (spans) => paint(layer, { tile: { name: "water" }, spans }).layer.rows;

  it("fill what touches side by side, within the bounds", () => {
    const within = { x: 0, y: 0, width: 5, height: 3 };
    expect(painted(flood(new Grid(layer), { x: 2.5, y: 0.5 }, within))).toEqual(["..#..", ".#w#.", ".#ww#"]);
    expect(painted(flood(new Grid(layer), { x: 0.5, y: 0.5 }, within))).toEqual(["ww#..", "w#.#.", "w#..#"]);
  });

  it("draw a line with no gap, on a layer that grows to hold it", () => {
    const { layer: grown } = paint(layer, {
      tile: { name: "water" },
      spans: line(new Grid(layer), { x: -1.5, y: -0.5 }, { x: 0.5, y: 1.5 }),
    });
    expect(grown).toMatchObject({ x: -2, y: -1, rows: ["....#..", "..w#.#.", ".w.#..#", "w......"] });
  });

  it("leave a layer alone rather than make it huge", () => {
    expect(painted([[1e6, 1e6, 1]])).toBe(layer.rows);
  });
});

describe("the list of levels", () => {
  const documents = {
    "meta.json": { levels: ["Cave"] },
    "levels/a.json": {},
    "levels/b.json": { name: "Cave" },
    "playtests/first.json": {},
    "playtests/a.json": { level: "a" },
  };
  const levels = listLevels(documents, []);

  it("keeps each playtest with its level in a new order", () => {
    expect(levels.map(({ id }) => id)).toEqual(["b", "a"]);
    expect(arranged(documents, levels, ["a", "b"])).toEqual({
      ...documents,
      "meta.json": { levels: ["a", "Cave"] },
      "playtests/first.json": { level: "b" },
    });
  });

  it("deletes a level with its playtests", () => {
    expect(Object.keys(arranged(documents, levels, ["b"]))).toEqual([
      "meta.json",
      "levels/b.json",
      "playtests/first.json",
    ]);
  });

  it.each([
    ["A", "a-2"],
    ["../Über Höhle?", "über-höhle"],
    ["CON", "con-2"],
  ])("gives %s the id %s", (name, id) => {
    expect(withLevel(documents, levels, { name }).id).toBe(id);
  });
});

describe("forms", () => {
  it("know a plugin's component from its schema", () => {
    const Magnet = defineComponent({
      type: "MagnetComponent",
      description: "Pulls.",
      fields: { pull: z.int().min(1).default(3).describe("How hard."), pole: z.enum(["n", "s"]) },
    });
    expect(describeGame({ components: [Magnet], actions: [] }).component.MagnetComponent.fields).toMatchObject({
      pull: { kind: "number", isWhole: true, min: 1, default: 3, description: "How hard.", required: false },
      pole: { kind: "choice", choices: ["n", "s"], required: true },
    });
  });

  it("start each built-in component with values that its schema takes", () => {
    const refused = builtInRegistry.components.filter(({ type, schema }) => {
      const { type: _, ...settings } = initialNamed("component", type, { fields, names: new Map() });
      return !schema.safeParse(settings).success;
    });
    expect(refused.map(({ type }) => type)).toEqual([]);
  });

  it("start each built-in action with values that its schema takes, and Go to level with a real one", () => {
    const names = namesIn(
      { "levels/cave.json": {} },
      fields,
      [],
      [],
      [],
      [{ id: "map", name: "Map", file: "map.tmx" }],
    );
    const start = (action) => initialNamed("action", action, { fields, names });
    const refused = builtInRegistry.actions.filter(({ action, schema }) => {
      const { action: _, ...settings } = start(action);
      return !schema.safeParse(settings).success;
    });
    // It needs an action, which is the author's to pick.
    expect(refused.map(({ action }) => action)).toEqual(["choose"]);
    expect(names.get("level")).toEqual(["cave", "map"]);
    expect(start("go_to_level").level).toBe("cave");
  });

  it.each([
    ["condition", comparison, fields.documents.levels.fields.win.item.options[0]],
    ["stat", stat, fields.documents.levels.fields.stats.item],
  ])("know what a %s lacks exactly when its schema does", (_, schema, field) => {
    for (const measure of field.fields.measure.choices) {
      const whole = withNeeded(field, { measure }, { fields, names: new Map() });
      expect(schema.safeParse(whole).error).toBeUndefined();
      for (const name of Object.keys(whole).filter((name) => !field.fields[name].required)) {
        const { [name]: _, ...rest } = whole;
        expect(schema.safeParse(rest).success).toBe(false);
        expect(missingIn(field, rest)).toEqual([name]);
      }
    }
  });

  const documents = {
    "objects/all.json": canonical(fields, "objects", [
      {
        name: "bee",
        width: 8,
        depth: "wrong",
        components: { type: "patrol", speed: 5 },
        onDeath: { actions: { action: "signal", name: "buzz" } },
      },
      {
        name: "wasp",
        extends: "bee",
        components: { type: "PatrolComponent", turnAtEdges: false },
        onCollide: { with: "bee", actions: { action: "say", text: "bee" } },
      },
    ]),
  };

  it("show what is inherited, and draw a preset that has a mistake", () => {
    const presets = new Presets(documents, (path) => path);
    expect(presets.merged("wasp").components).toEqual([{ type: "PatrolComponent", speed: 5, turnAtEdges: false }]);
    expect(presets.look({ name: "wasp" })).toMatchObject({ width: 8, height: 16, depth: 0 });
  });

  it("offer the game's names", () => {
    expect(namesIn(documents, fields, [], [], []).get("signal")).toEqual(["buzz"]);
  });
});
