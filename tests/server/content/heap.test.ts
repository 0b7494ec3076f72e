import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { scratch } from "../storage/replays/rounds.ts";

test("a game that would fill the heap is named, and the others still load", () => {
  const objects = Array.from({ length: 300_000 }, (_, x) => ({ name: "rock", x, y: 0 }));
  const game = (id, objects) => ({
    [`${id}/meta.json`]: {},
    [`${id}/objects/all.json`]: [{ name: "rock" }],
    [`${id}/levels/one.json`]: { objects },
  });
  const folder = scratch({ ...game("large", objects), ...game("small", []) });
  const args = ["--max-old-space-size=200", "dist/server/cli/main.js", "validate", folder];
  const { status, stdout } = spawnSync(process.execPath, args, { encoding: "utf8" });
  expect(status).toBe(1);
  expect(stdout).toMatch(/needs about \d+ MB more to load.*large: 1 error.*small: 2 warnings/s);
});
