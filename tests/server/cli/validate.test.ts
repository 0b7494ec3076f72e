import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { scratchFolder, withObjects, writeGame } from "../content/games.ts";

const romp = (...args) =>
  spawnSync(process.execPath, ["--import", "tsx", "server/cli/main.ts", ...args], {
    encoding: "utf8",
    maxBuffer: 2 ** 26,
  });

test("validate prints only JSON, and exits with 1 if any game has an error", () => {
  const { status, stdout } = romp("validate", writeGame(), writeGame(withObjects({ name: "gound" })), "--json");
  expect(status).toBe(1);
  expect(JSON.parse(stdout).problems).toMatchObject([{ severity: "error", file: "levels/one.json", line: 1 }]);
});

test("validate knows a plugin's component, and a warning alone is no failure", () => {
  const plugin = join(scratchFolder(), "plugin.mjs");
  const source = `import { defineComponent } from "${pathToFileURL("shared/components/define.ts")}";
    export default { components: [defineComponent({ type: "GlowComponent", description: "Glows.", fields: {} })] };`;
  writeFileSync(plugin, source);
  const game = writeGame({ "objects/lamp.json": { name: "lamp", components: "Glow", sprite: "lamp.png" } });
  expect(romp("validate", game, "--plugin", plugin)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("test: 1 warning"),
  });
});

test.each([[["validate"]], [["inspect", "no-such-game"]]])("romp %j is wrong usage, with no stack trace", (args) => {
  const { status, stdout, stderr } = romp(...args);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(/game/);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test("inspect's JSON arrives whole through a pipe, with warnings kept apart", () => {
  const objects = Array.from({ length: 5000 }, (_, i) => ({ name: "ground", x: 100 + i * 16 }));
  const { status, stdout, stderr } = romp(
    "inspect",
    writeGame({ "meta.json": { levels: "x" }, ...withObjects(...objects) }),
    "--json",
  );
  expect([status, stderr]).toEqual([0, expect.stringContaining("warning")]);
  expect(JSON.parse(stdout)).toMatchObject({
    meta: { title: "test" },
    keys: { KeyA: "left" },
    levels: [{ id: "one", name: "one", actions: ["left", "right", "jump"], tileCount: 4, objectCount: 5001 }],
  });
});
