import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { exportGame } from "../../../server/content/export.ts";
import { bundledGames } from "../../../server/content/library.ts";
import { gameFromFiles, loadGame } from "../../../server/content/load/load.ts";
import { saveGame } from "../../../server/content/save.ts";
import { engine, gameOf, scratchFolder, withObjects, writeGame } from "./games.ts";

function expectExportLoadsBack(folder) {
  const { loaded, problems } = loadGame(folder, engine);
  const copy = join(scratchFolder(), basename(folder));
  exportGame(loaded, copy);
  const again = loadGame(copy, engine);
  expect(again.problems).toHaveLength(problems.length);
  expect(again.loaded.game).toEqual(loaded.game);
  expect(again.loaded.playtests).toEqual(loaded.playtests);
  expect(again.loaded.version).toBe(loaded.version);
}

test.each(bundledGames().map((folder) => [basename(folder), folder]))("%s loads back equal", (_, folder) => {
  expectExportLoadsBack(folder);
});

test("images outside assets/ load back as themselves, beside namesakes inside", () => {
  const background = ["../art/sky.png", "art/sky.png", "assets/assets/x.png", "../art/missing.png"];
  const images = { "art/sky.png": "a", "assets/art/sky.png": "b", "assets/assets/x.png": "c" };
  expectExportLoadsBack(writeGame({ "config.json": { background }, ...images }));
});

test("a map loads back equal, with its tileset's image", () => {
  const size = { tilewidth: 16, tileheight: 16 };
  const tileset = {
    ...size,
    firstgid: 1,
    name: "t",
    image: "tiles.png",
    imagewidth: 16,
    imageheight: 16,
    columns: 1,
    tilecount: 1,
  };
  const layer = { type: "tilelayer", name: "art", width: 2, height: 1, data: [1, 1] };
  const map = { ...size, orientation: "orthogonal", width: 2, height: 1, tilesets: [tileset], layers: [layer] };
  const folder = writeGame({ "levels/cave.tmj": map, "levels/tiles.png": "png" });
  expect([...loadGame(folder, engine).loaded.assets.keys()]).toEqual(["levels/tiles.png"]);
  expectExportLoadsBack(folder);
});

test("any overrides load back equal", () => {
  const some = (fields) => fc.record(fields, { requiredKeys: [] });
  const id = fc.constantFrom("a", "b");
  const removal = (fields) => fc.record({ ...fields, id, remove: fc.constant(true) });
  const spawner = some({ id, total: fc.nat(2), offset: some({ x: fc.nat(2), y: fc.nat(2) }) }).map((fields) => ({
    type: "Spawner",
    name: "ground",
    ...fields,
  }));
  const rule = fc.record(
    { id, with: fc.constantFrom("hero", "ground"), actions: fc.constantFrom("win", "lose") },
    { requiredKeys: ["actions"] },
  );
  const fields = some({
    isA: id,
    width: fc.constantFrom(4, 16),
    velocity: some({ x: fc.nat(1), y: fc.nat(1) }),
    sprite: some({ color: fc.constantFrom("#111", "#222"), flipX: fc.boolean() }),
    components: fc.array(fc.oneof(spawner, removal({ type: fc.constant("Spawner") })), { maxLength: 4 }),
    onCollide: fc.array(fc.oneof(rule, removal({})), { maxLength: 4 }),
  });
  const property = fc.property(fields, fields, fields, (parent, child, override) => {
    const game = gameOf({
      "objects/z.json": [
        { name: "p", ...parent },
        { name: "c", extends: "p", ...child },
      ],
      ...withObjects({ name: "c", ...override }),
    });
    expect(gameFromFiles("test", saveGame(game), engine).game).toEqual(game);
  });
  fc.assert(property, { seed: 1, numRuns: 80 });
});

test("an export replaces an earlier one, and never anyone's work", () => {
  const load = (files) => loadGame(writeGame(files), engine).loaded;
  const folder = join(scratchFolder(), "out");
  exportGame(load({ "levels/two.json": {} }), folder);
  const loaded = load({});
  exportGame(loaded, folder);
  expect(existsSync(join(folder, "levels/two.json"))).toBe(false);

  writeFileSync(join(folder, "meta.json"), "edited");
  expect(() => exportGame(loaded, folder)).toThrow("holds meta.json");
  expect(readFileSync(join(folder, "meta.json"), "utf8")).toBe("edited");
  expect(existsSync(join(folder, "levels/one.json"))).toBe(true);
  expect(() => exportGame(loaded, loaded.folder)).toThrow("new or empty folder");
});
