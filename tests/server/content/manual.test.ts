import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { gameFromFiles } from "../../../server/content/load/load.ts";
import { LIMITS } from "../../../shared/format/limits.ts";
import { MAX_INPUT_ACTIONS } from "../../../shared/input/buttons.ts";
import * as running from "../../../shared/simulation/world/limits.ts";
import { DEFAULT_MAX_ENTITIES } from "../../../shared/simulation/world/world.ts";
import { engine } from "./games.ts";

const manual = readFileSync("docs/format.md", "utf8");

test("the examples in the manual make up a game with no problems", () => {
  const examples = [...manual.matchAll(/```jsonc\n\/\/ (\S+)\n(.*?)```/gs)].map(([, path, text]) => [path, text]);
  const { game, problems } = gameFromFiles("manual", Object.fromEntries(examples), engine);
  expect(problems).toEqual([]);
  expect(game.levels.map(({ id }) => id)).toEqual(["sunny", "encore"]);
});

test("the manual states the limits that are enforced", () => {
  const stated = [...manual.split("## Limits")[1].matchAll(/\| (\d[\d,]*)/g)].map(([, n]) =>
    Number(n.replaceAll(",", "")),
  );
  expect(stated).toEqual([
    ...[LIMITS.fileBytes / 2 ** 20, LIMITS.nesting, LIMITS.extendsDepth, LIMITS.objectsPerLevel],
    ...[LIMITS.variantsPerLevel, LIMITS.staticOverlapsPerLevel, LIMITS.tilesPerLevel],
    ...[MAX_INPUT_ACTIONS, LIMITS.problems],
    ...[
      running.MAX_CHAIN_DEPTH,
      running.MAX_CHAINED_RULES,
      running.MAX_DESCENDANTS,
      running.MAX_DELAYS,
      DEFAULT_MAX_ENTITIES,
    ],
  ]);
});
