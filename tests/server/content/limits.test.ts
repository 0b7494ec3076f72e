import { truncateSync } from "node:fs";
import { expect, test } from "vitest";
import { formatDiagnostic, isError } from "../../../server/content/files/diagnostic.ts";
import { loadGame } from "../../../server/content/load/load.ts";
import { LIMITS } from "../../../shared/format/limits.ts";
import { engine, scratch } from "../storage/replays/rounds.ts";

const range = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const folderOf = (presets, level = {}, more = {}) =>
  scratch({ "meta.json": {}, "objects/all.json": presets, "levels/one.json": level, ...more });
const errorsIn = (folder) => loadGame(folder, engine).problems.filter(isError).map(formatDiagnostic);

test.each(["first", "last"])("a chain of extends one past the limit names it, with its root %s", (order) => {
  const chain = (length) => range(length, (i) => ({ name: `p${i}`, extends: i > 0 ? `p${i - 1}` : undefined }));
  const ordered = (presets) => (order === "first" ? presets : presets.reverse());
  expect(errorsIn(folderOf(ordered(chain(LIMITS.extendsDepth))))).toEqual([]);
  expect(errorsIn(folderOf(ordered(chain(LIMITS.extendsDepth + 1))))).toEqual([
    expect.stringContaining("more than 200 presets extend one another"),
  ]);
});

test("an image past the size limit is an error where it is used", () => {
  const folder = folderOf([{ name: "hero", sprite: "huge.png" }], {}, { "assets/huge.png": "" });
  truncateSync(`${folder}/assets/huge.png`, 100 * 2 ** 20);
  expect(errorsIn(folder)).toEqual([expect.stringMatching(/^objects.*huge.png.* 100 MB .* limit of 64 MB/)]);
});

test("tiles with components count as objects", () => {
  const tiles = { legend: { "#": "brick" }, rows: Array(501).fill("#".repeat(1000)) };
  expect(errorsIn(folderOf([{ name: "brick", components: "HealthComponent" }], { tiles }))).toEqual([
    expect.stringMatching(/^levels\/one.json.*over the limit of 500000/),
  ]);
});

test("a heap of objects with collision rules is refused", () => {
  const trap = { name: "trap", onCollide: { actions: "turn" } };
  expect(errorsIn(folderOf([trap], { objects: range(2500, () => ({ name: "trap" })) }))).toEqual([
    expect.stringContaining("pairs of objects with collision rules overlap"),
  ]);
});
