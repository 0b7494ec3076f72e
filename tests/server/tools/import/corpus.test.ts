import { cpSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { describe, expect, it } from "vitest";
import { gameFromFiles } from "../../../../server/content/load/load.ts";
import { countPlaced } from "../../../../server/content/maps/index.ts";
import { saveGame } from "../../../../server/content/save.ts";
import { convertMap } from "../../../../server/tools/import/map/convert.ts";
import { convertOoga } from "../../../../server/tools/import/ooga/convert.ts";
import { engine, find, play } from "../../content/maps/drawing.ts";
import { loadFolder, scratch, written } from "./scratch.ts";

const CORPUS = process.env.ROMP_CORPUS;
if (!CORPUS)
  process.stderr.write("Skipped: the tests of other people's maps and games. Set ROMP_CORPUS to their folder.\n");

/** A file, the cells of its first level if they are known, and the objects of each level. */
const MAPS = [
  ...["csv", "base64_external", "base64_gzip", "base64_zlib", "base64_zstandard"].map((form) => [
    `tiled/rs-tiled/tiled_${form}.tmx`,
    161,
    [4],
  ]),
  ["tiled/rs-tiled/tiled_xml.tmx", 70, [0]],
  ["tiled/rs-tiled/tiled_base64_zlib_infinite.tmx", 2580, [4]],
  ["tiled/rs-tiled/tiled_group_layers.tmx", 27, [0]],
  ["tiled/rs-tiled/tiled_flipped.tmx", 4, [0]],
  ["tiled/rs-tiled/tiled_object_template.tmx", 9, [5]],
  ["tiled/rs-tiled/tiled_parallax.tmx", 46, [0]],
  ...["tmx", "tmj"].flatMap((form) => [
    [`tiled/excalibur/parser-spec/orthogonal-complex.${form}`, 140, [5]],
    [`tiled/excalibur/parser-spec/orthogonal-infinite.${form}`, 277, [0]],
  ]),
  ["tiled/excalibur/formats/example-city-external-tsx.tmx", 10916, [6]],
  ["tiled/excalibur/formats/example-city-infinite-base64-compressed.tmx", 10916, [6]],
  ["tiled/sticker-knight/map/sandbox.tmx", 0, [114]],
  ["ldtk/Typical_2D_platformer_example.ldtk", undefined, [7, 6, 1, 1]],
  ["ldtk/SeparateLevelFiles.ldtk", undefined, [0, 0, 0]],
  ["ldtk/AutoLayers_1_basic.ldtk", undefined, [0]],
];

describe.skipIf(!CORPUS)("the corpus", () => {
  it.each(MAPS)("%s has the right counts as it is, imported and saved", (path, cells, objects) => {
    const file = join(CORPUS, path);
    const folder = scratch({ "meta.json": {} });
    const isOtherMap = (other) => /\.(tmx|tmj|ldtk)$/.test(other) && basename(other) !== basename(file);
    cpSync(dirname(file), join(folder, "levels"), { recursive: true, filter: (other) => !isOtherMap(other) });
    const direct = loadFolder(folder).game.levels.map(countPlaced);
    expect(direct.map(({ objectCount }) => objectCount)).toEqual(objects);
    if (cells !== undefined) expect(direct[0].tileCount).toBe(cells);

    const { game, said } = written(convertMap(file));
    const lacking = /a character is added to (.*);/.exec(said)?.[1].split(", ") ?? [];
    const expected = direct.map((counts, index) => ({
      ...counts,
      objectCount: counts.objectCount + Number(lacking.includes(game.levels[index].id)),
    }));
    expect(game.levels.map(countPlaced)).toEqual(expected);
    expect(gameFromFiles("saved", saveGame(game), engine).game.levels.map(countPlaced)).toEqual(expected);

    for (const level of game.levels) {
      const trace = play(game, 45, [], { level });
      expect(trace.every(({ objects }) => objects.some(({ player }) => player === 0))).toBe(true);
    }
  });

  const ooga = (name) => written(convertOoga(join(CORPUS, "ooga", name)));

  it("Galaga scores for a hit", () => {
    const { game } = ooga("Galaga");
    expect(game.levels[0].objects).toHaveLength(15);
    expect(play(game, 150, [{ tick: 0, press: "shoot" }]).at(-1).players[0].score).toBeGreaterThanOrEqual(50);
  });

  it("Goomba's Revenge jumps as high as in ooga", () => {
    const { game } = ooga("Goomba's Revenge");
    expect(game.levels[0].objects).toHaveLength(55);
    const heights = play(game, 100, [{ tick: 55, press: "jump" }])
      .slice(55)
      .map((state) => find(state, "goomba").y - 150);
    expect(Math.max(...heights)).toBeCloseTo(625 ** 2 / 2400, 1);
  });

  it("the faults of the other two are named", () => {
    expect(ooga("example").said).toMatch(/"Attack".*"dead"/s);
    expect(() => ooga("Jumping Baloons")).toThrow(/no levels/);
  });
});
