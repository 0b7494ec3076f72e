// The games and replays of version 2 must work in every later release. The fixtures are never changed.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { loadGame } from "../../server/content/load/load.ts";
import { PACKAGE_ROOT } from "../../server/process/package-root.ts";
import { runPlaytest } from "../../server/tools/headless/playtest.ts";
import { check, engine } from "../server/storage/replays/rounds.ts";
import { findProgram } from "../support/programs.ts";

const fixture = (...path) => join(import.meta.dirname, "fixtures", "2", ...path);
const versions = JSON.parse(readFileSync(fixture("versions.json"), "utf8"));
const node24 = findProgram("node24");

function expectConfirmed(bytes) {
  const { replay, hash, difference } = check(bytes);
  expect(difference, "Switch the change by version, in shared/simulation/world/versions.ts.").toBeUndefined();
  expect(hash).toBe(replay.hash);
}

test.each(Object.keys(versions))("%s keeps its version and passes its playtests", (id) => {
  const { game, version, playtests } = loadGame(fixture("games", id), engine).loaded;
  expect(version, "Wrap a new field that has a default in added().").toBe(versions[id]);
  expect(playtests.length).toBeGreaterThan(0);
  for (const { playtest } of playtests) {
    const level = game.levels.find(({ id }) => id === playtest.level) ?? game.levels[0];
    expect(runPlaytest(engine, game, level, playtest).faults).toEqual([]);
  }
});

describe("replays", () => {
  test.each(readdirSync(fixture("busy")))("%s is confirmed", (name) => {
    expectConfirmed(readFileSync(fixture("busy", name)));
  });

  test.each(readdirSync(fixture("go-to-level")))("%s is confirmed without the level that it leads to", (name) => {
    expectConfirmed(readFileSync(fixture("go-to-level", name)));
  });

  test.skipIf(!node24).each(["karts-circuit", "lantern-deep-kelp-garden", "rockpool-rovers-rock-pools"])(
    "%s, recorded on Node 20, is confirmed on Node 24",
    (name) => {
      const args = [join(PACKAGE_ROOT, "dist/server/cli/main.js"), "replay", fixture("busy", `${name}.replay`)];
      const { status, stdout } = spawnSync(node24, args, { encoding: "utf8" });
      expect([status, stdout]).toEqual([0, expect.stringContaining("Confirmed:")]);
    },
  );
});
