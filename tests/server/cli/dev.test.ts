import { rmSync } from "node:fs";
import { join } from "node:path";
import { Client } from "@colyseus/sdk";
import { expect, onTestFinished, test } from "vitest";
import { spawnRomp, writeFiles } from "../../support/server.ts";
import { game, level, seated, watching } from "../colyseus/harness.ts";

const CALM = { ROMP_PORT: "0", ROMP_LIMIT_LOAD: "2", ROMP_LIMIT_ROOM_TICK_MS: "10000" };
const broken = { "my walk/levels/one.json": level({ name: "gound", x: 0, y: 0 }) };
const mended = { "my walk/levels/one.json": level({ name: "goal", x: 100, y: 16 }) };

test("an author fixes a game, plays it, breaks it, changes an image and records a run", async () => {
  const top = writeFiles({ ...game("my walk", {}, { one: level() }), ...broken });
  const folder = join(top, "my walk");
  const dev = spawnRomp(["dev", folder, "--record", "--latency", "100"], CALM);
  onTestFinished(() => dev.stop().then(() => rmSync(top, { recursive: true })));
  const [, url] = await dev.printed(/^Play at (http:\S+\/)#\/play\/my%20walk\n/);
  await dev.printed(/1 error\. The game starts once it loads\.\n.*one\.json:1:\d+ .*Did you mean "ground"/);

  writeFiles(mended, top);
  await dev.printed(/one\.json: mended\./);
  const ada = await seated(new Client(url).joinOrCreate("game", { game: "my walk" }));
  const { frame, views } = watching(ada);
  expect(await ada.roundTrip()).toBeGreaterThan(90);
  await expect.poll(() => ada.heard("tickTime").at(-1)?.ms).toBeGreaterThan(0);

  writeFiles(broken, top);
  await dev.printed(/The last good version plays on/);
  await expect.poll(() => ada.heard("problems").at(-1)).toMatchObject([{ file: "levels/one.json" }]);
  writeFiles(mended, top);
  await expect.poll(() => ada.heard("problems").at(-1)).toEqual([]);
  expect(ada.state().epoch).toBe(1);

  writeFiles({ "my walk/assets/sun.svg": "<svg/>" }, top);
  await expect.poll(() => views.length).toBe(2);
  ada.room.send("restart");
  await expect.poll(() => views.length).toBe(3);
  const runRight = () => {
    frame().buttons.set("right", true);
    return dev.stdout;
  };
  await expect.poll(runRight).toMatch(/Recorded .*one-1\.json: "one" was won/);

  const check = spawnRomp(["test", folder]);
  expect(await check.exited).toBe(0);
  expect(check.stdout).toContain("1 passed");
  expect(dev.stdout).not.toMatch(/Recorded[\s\S]*reloaded/);
  expect(await dev.stop("SIGINT")).toBe(0);
  expect(dev.stderr).toBe("");
}, 90_000);
