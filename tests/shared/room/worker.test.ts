import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createContext, runInContext } from "node:vm";
import { build } from "rolldown";
import { expect, test } from "vitest";
import { verify } from "../../../server/storage/replay-files/verify.ts";
import { Wire } from "../../../shared/protocol/wire.ts";
import { PACKAGE_VERSION } from "../../../shared/version.ts";
import { sceneGame } from "../../support/scene.ts";

/** All that the sandbox has beyond the language itself. A Web Worker has each of these. */
const WEB_GLOBALS = { atob, btoa, crypto, performance, structuredClone, TextDecoder, TextEncoder };

test("a whole match is played with no Node and no socket, and its replays are confirmed", async () => {
  const rows = ["##########"];
  const objects = [
    { name: "hero", x: 16, y: 16 },
    { name: "goal", x: 96, y: 16 },
  ];
  const { engine, game } = sceneGame({
    presets: [{ name: "goal", onCollide: { with: "hero", actions: { action: "win", target: "other" } } }],
    rows,
    objects,
    files: { "levels/two.json": { tiles: { size: 16, legend: { "#": "ground" }, rows }, objects } },
  });
  const input = join(import.meta.dirname, "worker-script.ts");
  const { output } = await build({
    input,
    platform: "browser",
    write: false,
    output: { format: "iife", name: "romp" },
  });
  const sandbox = createContext({ ...WEB_GLOBALS, game: JSON.stringify(game) });
  const { phases, replays, received } = JSON.parse(
    await runInContext(`${output[0].code}; romp.playMatch(game)`, sandbox),
  );

  expect(phases).toEqual([
    ...["lobby", "countdown one", "playing one", "results one", "playing two"],
    ...["restart", "countdown two", "playing two", "results two", "lobby"],
  ]);
  expect(received).toEqual([Wire.level, Wire.snapshot]);
  expect(replays.map((replay, i) => verify(engine, { replay, game, level: game.levels[i] }).difference)).toEqual([
    undefined,
    undefined,
  ]);
});

test("the version that a room records is the package's", () => {
  expect(JSON.parse(readFileSync(join(import.meta.dirname, "../../../package.json"), "utf8")).version).toBe(
    PACKAGE_VERSION,
  );
});
