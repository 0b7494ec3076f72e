import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { decodeReplay, encodeReplay } from "../../../server/storage/replay-files/file.ts";
import { spawnRomp } from "../../support/server.ts";
import { dash, scratch } from "../storage/replays/rounds.ts";

async function romp(...args) {
  const running = spawnRomp(args);
  return { code: await running.exited, stdout: running.stdout, stderr: running.stderr };
}

test("what simulate records, replay confirms; a changed or truncated file exits with 1", async () => {
  const folder = scratch({ ...dash(), "inputs.json": [{ tick: 130, press: "right" }] });
  const at = (name) => join(folder, name);
  const options = ["--inputs", at("inputs.json"), "--ticks", "600", "--players", "2", "--json"];
  const { hash, tick } = JSON.parse((await romp("simulate", at("dash"), ...options, "--record", at("run"))).stdout);
  const bytes = readFileSync(at("run"));
  writeFileSync(at("cut"), bytes.subarray(0, -20));
  writeFileSync(at("changed"), encodeReplay({ ...decodeReplay(bytes), seed: 2 }));

  const [whole, cut, changed] = await Promise.all([
    romp("replay", at("run"), "--json"),
    romp("replay", at("cut")),
    romp("replay", at("changed")),
  ]);
  expect(whole.code).toBe(0);
  expect(JSON.parse(whole.stdout)).toMatchObject({ confirmed: true, hash, ticks: tick, result: { status: "won" } });
  expect(cut).toMatchObject({ code: 1, stderr: `romp: ${at("cut")} is truncated: its end is missing.\n` });
  expect(changed).toMatchObject({ code: 1, stdout: expect.stringContaining("first differs at tick 0") });
});
