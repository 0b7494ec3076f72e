import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { describe, expect, it } from "vitest";
import { runPlaytest } from "../../../../server/tools/headless/playtest.ts";
import { writeNewFolder } from "../../../../server/tools/import/new-folder.ts";
import { gameFromTemplate, listTemplates, titleOf } from "../../../../server/tools/import/templates.ts";
import { createEngine } from "../../../../shared/simulation/engine/engine.ts";
import { scratch, written } from "./scratch.ts";

const filesOf = (template) => gameFromTemplate(template, titleOf("my-first_game"), new Date(2020, 2, 5, 23));

describe.each(listTemplates())("a new %s game", (template) => {
  it("has no warning, and passes its playtests", () => {
    const { game, problems, playtests } = written({ files: filesOf(template) });
    expect(problems).toEqual([]);
    expect(game.meta).toMatchObject({ title: "My First Game", dateCreated: "2020-03-05" });
    expect(playtests.length).toBeGreaterThan(0);
    for (const { file, playtest } of playtests) {
      const level = game.levels.find(({ id }) => id === playtest.level) ?? game.levels[0];
      const { faults, warnings, world } = runPlaytest(createEngine(), game, level, playtest);
      expect([...faults, ...warnings, ...world.notices], file).toEqual([]);
    }
  });

  it("links each file to a schema in the package", () => {
    const files = filesOf(template);
    const { folder } = written({ files });
    for (const path of [...files.keys()].filter((path) => path.endsWith(".json"))) {
      const { $schema } = JSON.parse(readFileSync(join(folder, path), "utf8"));
      expect(JSON.parse(readFileSync(resolve(folder, dirname(path), $schema), "utf8"))).toHaveProperty("$schema");
    }
  });
});

it("never writes into a folder that holds something", () => {
  const folder = scratch({ "meta.json": "mine" });
  expect(() => writeNewFolder(folder, filesOf("platformer"))).toThrow(/not empty/);
  expect(() => writeNewFolder(join(folder, "meta.json"), filesOf("platformer"))).toThrow(/is a file/);
  expect([readdirSync(folder), readFileSync(join(folder, "meta.json"), "utf8")]).toEqual([["meta.json"], "mine"]);
});

it("leaves nothing behind when a write fails", () => {
  const folder = join(scratch(), "game");
  expect(() =>
    writeNewFolder(
      folder,
      new Map([
        ["a", "file"],
        ["a/b", "under a file"],
      ]),
    ),
  ).toThrow();
  expect(existsSync(folder)).toBe(false);
});

it("each recipe is part of the template's file that it names", () => {
  const recipes = [...readFileSync("docs/recipes.md", "utf8").matchAll(/```jsonc\n(?:\/\/ (\S+)\n)?([^`]+)```/g)];
  expect(recipes.length).toBeGreaterThan(5);
  for (const [, path, snippet] of recipes) {
    expect(JSON.parse(readFileSync(join("templates", path), "utf8")), path).toMatchObject(JSON.parse(snippet));
  }
});
