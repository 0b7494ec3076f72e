import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { PassThrough, Readable } from "node:stream";
import { expect, it } from "vitest";
import { ask } from "../../../server/cli/ask.ts";
import { templateChoices } from "../../../server/cli/new.ts";
import { layer, tileset, tmx } from "../content/maps/drawing.ts";
import { loadFolder, scratch } from "../tools/import/scratch.ts";

const romp = (...words) =>
  spawnSync(process.execPath, ["--import", "tsx", "server/cli/main.ts", ...words], { encoding: "utf8" });

it("romp new writes a platformer, says what to do next, and will not write it twice", () => {
  const folder = join(scratch(), "my game");
  expect(romp("new", folder)).toMatchObject({ status: 0, stdout: expect.stringContaining(`romp dev "${folder}"`) });
  expect(loadFolder(folder).game.meta).toMatchObject({ title: "My Game", tags: ["platformer"] });
  expect(romp("new", folder, "--template", "topdown")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/not empty/),
  });
});

it("romp new lists each template with its own description", () => {
  expect(romp("new", "--help").stdout).toMatch(/ 1 {2}platformer .* tag +One player is it\./s);
});

it.each([
  ["\n", "platformer"],
  ["2\n", "topdown"],
  ["0\nchess\n Bombs \n", "bombs"],
  ["chess\n", undefined],
])("romp new takes the answers %j for %s", async (typed, template) => {
  expect(await ask(templateChoices(), Readable.from([typed]), new PassThrough())).toBe(template);
});

it("romp import lists its guesses, and writes nothing for a map that it cannot read", () => {
  const root = scratch({
    "good.tmx": tmx(tileset() + layer("0,0,0,0,0,0,0,0,1,1,1,1")),
    "iso.tmx": tmx("", 'orientation="isometric"'),
  });
  const good = romp("import", join(root, "good.tmx"), join(root, "a"));
  expect(good).toMatchObject({ status: 0, stdout: expect.stringMatching(/guessed: .*warning: the image/s) });
  const bad = romp("import", join(root, "iso.tmx"), join(root, "b"));
  expect(bad).toMatchObject({ status: 1, stderr: expect.stringMatching(/isometric maps are not supported/) });
  expect(existsSync(join(root, "b"))).toBe(false);
});
