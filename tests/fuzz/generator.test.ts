import { expect, test } from "vitest";
import { z } from "zod";
import { defineAction } from "../../shared/actions/define.ts";
import { defineComponent } from "../../shared/components/define.ts";
import { archetypeOf } from "../../shared/ecs/entities.ts";
import { BODY, ON_PATH, ROUND, SLOPE, ZONE } from "../../shared/ecs/flags.ts";
import * as vocabulary from "../../shared/expressions/vocabulary.ts";
import { config } from "../../shared/format/config.ts";
import { ruleLists } from "../../shared/format/preset.ts";
import { builtInRegistry } from "../../shared/format/registry.ts";
import { nodesOf } from "../../shared/level/nodes.ts";
import { presetName } from "../../shared/schema/fields.ts";
import { createEngine } from "../../shared/simulation/engine/engine.ts";
import { generateTrial } from "./generator/game.ts";
import { isOver, load, newWorld, step } from "./play.ts";

const trialsOf = (count, registry?) => Array.from({ length: count }, (_, i) => generateTrial(i + 1, registry));
const trials = trialsOf(200);
const nodes = nodesOf(trials.map(({ files }) => files));
const { components, actions } = builtInRegistry;

test("a seed always gives the same game", () => {
  expect(generateTrial(7)).toEqual(trials[6]);
  expect(trials[7].files).not.toEqual(trials[6].files);
});

test("a batch sets every field of every component and action, and has every kind of rule", () => {
  const set = new Set(nodes.flatMap((node) => Object.keys(node).map((key) => `${node.type ?? node.action}.${key}`)));
  const fields = [...components, ...actions].flatMap(({ type, action, schema }) =>
    Object.keys(schema.shape).map((key) => `${type ?? action}.${key}`),
  );
  expect(fields.filter((field) => !set.has(field))).toEqual([]);
  expect(Object.keys(ruleLists).filter((list) => !nodes.some((node) => list in node))).toEqual([]);
});

test("a batch uses the whole vocabulary of expressions, every mode, and several levels", () => {
  const texts = nodes.flatMap((node) => Object.values(node).flat()).filter((value) => typeof value === "string");
  const expressions = texts.filter((text) => text.includes("(")).join("\n");
  const { OBJECTS, MEASURES, PROPERTIES, FUNCTIONS, ARITHMETIC, COMPARISONS } = vocabulary;
  const patterns = [
    ...Object.keys({ ...OBJECTS, ...MEASURES }).map((name) => `[( ]${name}\\b`),
    ...Object.keys(PROPERTIES).map((name) => `\\.${name}\\b`),
    ...Object.keys(FUNCTIONS).map((name) => `\\b${name}\\(`),
    ...[...ARITHMETIC, ...COMPARISONS, "&&", "||", "?"].map((sign) => ` ${sign.replace(/./g, "\\$&")} `),
  ];
  expect(patterns.filter((pattern) => !new RegExp(pattern).test(expressions))).toEqual([]);
  expect(new Set(trials.map(({ files }) => files["config.json"].mode))).toEqual(
    new Set(config.shape.mode.unwrap().options),
  );
  expect(trials.some(({ files }) => "levels/level-2.json" in files)).toBe(true);
});

test("as a batch is played, every action runs, every component lives, and things meet", () => {
  const engine = createEngine();
  const meetings = [
    "stands on a slope",
    "rides a lift",
    "stands on a body",
    "a ball hits",
    "meets a zone",
    "is carried",
  ];
  const unseen = new Set([...actions.map(({ action }) => action), ...components.map(({ type }) => type), ...meetings]);
  for (let seed = 1; seed <= 300 && unseen.size > 0; seed++) {
    const match = load(engine, generateTrial(seed));
    const world = newWorld(match);
    for (const [action, handlers] of world.actionHandlers) handlers.unshift(() => unseen.delete(action));
    while (!isOver(match, world)) {
      step(match, world);
      const { flags, ground, blocked } = world;
      for (const entity of world.dynamics.toArray()) {
        for (const { type } of archetypeOf(world, entity).components) unseen.delete(type.type);
        if (flags[ground[entity]] & SLOPE) unseen.delete("stands on a slope");
        if (flags[ground[entity]] & ON_PATH) unseen.delete("rides a lift");
        if (flags[ground[entity]] & BODY) unseen.delete("stands on a body");
        if (flags[entity] & ROUND && blocked[entity]) unseen.delete("a ball hits");
        if (world.contacts.firstOf(entity) && flags[entity] & ZONE) unseen.delete("meets a zone");
      }
      if (world.attachments.size > 0) unseen.delete("is carried");
    }
  }
  expect([...unseen]).toEqual([]);
});

test("a new component or action is drawn from its definition alone", () => {
  const fields = { pull: z.int().min(5).max(7), attracts: z.array(presetName) };
  const Magnet = defineComponent({ type: "MagnetComponent", description: "", fields });
  const Zap = defineAction({ action: "zap", description: "", fields });
  const engine = createEngine([{ components: [Magnet], actions: [Zap] }]);
  const games = trialsOf(10, engine).map((trial) => load(engine, trial).game);
  expect(nodesOf(games)).toContainEqual(expect.objectContaining({ type: "MagnetComponent" }));
  expect(nodesOf(games)).toContainEqual(expect.objectContaining({ action: "zap" }));
});
