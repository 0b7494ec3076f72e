import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { loadGame } from "../../../../server/content/load/load.ts";
import { PACKAGE_ROOT } from "../../../../server/process/package-root.ts";
import { runPlaytest } from "../../../../server/tools/headless/playtest.ts";
import { writeNewFolder } from "../../../../server/tools/import/new-folder.ts";
import { gameFromTemplate } from "../../../../server/tools/import/templates.ts";
import { findLevel } from "../../../../shared/format/resolve/levels.ts";
import { createEngine } from "../../../../shared/simulation/engine/engine.ts";
import { writeFiles } from "../../../support/server.ts";

const tutorial = readFileSync(join(PACKAGE_ROOT, "docs/tutorial.md"), "utf8");

test("the tutorial installs the package that npm pack makes", () => {
  const { name, version } = JSON.parse(readFileSync(join(PACKAGE_ROOT, "package.json"), "utf8"));
  expect(tutorial).toContain(`/${name}-${version}.tgz`);
});

test("the tutorial's game loads cleanly after each step, and its playtest checks the spring", () => {
  const top = writeFiles({});
  onTestFinished(() => rmSync(top, { recursive: true }));
  const engine = createEngine();
  const edit = (path, from, to) =>
    writeFileSync(join(top, path), readFileSync(join(top, path), "utf8").replace(from, to));
  function failingPlaytests() {
    const { problems, loaded } = loadGame(join(top, "hop"), engine);
    expect(problems).toEqual([]);
    const { game, playtests } = loaded;
    const levelOf = ({ level }) => (level ? findLevel(game.levels, level) : game.levels[0]);
    const fails = ({ playtest }) => runPlaytest(engine, game, levelOf(playtest), playtest).faults.length > 0;
    return playtests.filter(fails).map(({ file }) => file);
  }

  writeNewFolder(join(top, "hop"), gameFromTemplate("platformer", "Hop", new Date()));
  edit("hop/config.json", '"gravity"', '"mode": "race", "gravity"');
  for (const [, path, isPart, text] of tutorial.matchAll(/```jsonc\n\/\/ ([^\s,]+)(, in "objects")?\n([^`]+)```/g)) {
    if (isPart) edit(path, '"objects": [', `"objects": [\n${text}`);
    else writeFiles({ [path]: text }, top);
    expect(failingPlaytests()).toEqual([]);
  }
  edit("hop/objects/spring.json", "96", "40");
  expect(failingPlaytests()).toEqual(["playtests/level-2.json"]);
});
