import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Client } from "@colyseus/sdk";
import { expect, onTestFinished, test } from "vitest";
import { spawnServer, startServer } from "../../support/server.ts";
import { replayStatusOf, seated, serve } from "../colyseus/harness.ts";
import { check, dash, download, getJson, HERO, scratch } from "./replays/rounds.ts";

/** The hero starts in the goal. */
const files = dash({ goalAt: 32 });

test("a result shown as saved survives kill -9", async () => {
  const [games, data] = [scratch(files), join(scratch(), "new", "folder")];
  const killed = await spawnServer([games, "--data", data]);
  onTestFinished(() => killed.stop());
  const ada = await seated(new Client(killed.url).create("game", { game: "dash" }));
  await expect.poll(() => ada.state().saved).not.toBe("");
  const { saved, replay, version } = ada.state();
  await killed.stop("SIGKILL");
  expect(saved).toBe("yes");

  const server = await startServer({ games: [games], data });
  onTestFinished(() => server.close());
  expect(await getJson(server, `api/records?version=${version}`)).toMatchObject([{ replay }]);
  expect(check(await download(server, replay)).difference).toBeUndefined();
});

test("a data folder that cannot be made does not stop play, and nothing is shown as saved", async () => {
  const { create } = await serve({ files, data: join(scratch({ file: "" }), "file", "data") });
  expect(await replayStatusOf(await create({ game: "dash" }))).toMatchObject({ saved: "no", replay: "" });
});

test("a write that fails is counted and shown as not saved, and the room plays on", async () => {
  const data = scratch();
  const { server, create } = await serve({ files, data });
  writeFileSync(join(data, "romp.sqlite"), "Something has overwritten the database.".repeat(1000));
  const ada = await create({ game: "dash" });
  const { epoch, saved, replay } = await replayStatusOf(ada);
  expect({ saved, replay }).toEqual({ saved: "no", replay: "" });
  expect(await (await fetch(new URL("metrics", server.url))).text()).toContain(
    'romp_storage_total{outcome="write_failed"} 1',
  );
  ada.room.send("next");
  await expect.poll(() => ada.state().epoch).toBeGreaterThan(epoch);
});

test("an image edited on disk is never cached or stored under the version that was loaded", async () => {
  const { server, create } = await serve({ files });
  const { version, assets } = server.library.games.get("dash");
  const edited = HERO.replace("rect", "path");
  const hero = async () => {
    const response = await fetch(new URL(`games/dash/assets/hero.svg?v=${version}`, server.url));
    return [await response.text(), response.headers.get("cache-control").includes("immutable")];
  };
  expect(await hero()).toEqual([HERO, true]);
  writeFileSync(assets.get("assets/hero.svg"), edited);
  expect(await hero()).toEqual([edited, false]);
  await replayStatusOf(await create({ game: "dash" }));
  expect(await hero()).toEqual([edited, false]);
  writeFileSync(assets.get("assets/hero.svg"), HERO);
  expect(await hero()).toEqual([HERO, true]);
});

test("an image edited on disk is sent as it was, once a replay has stored it", async () => {
  const { server, create } = await serve({ files });
  const { version, assets } = server.library.games.get("dash");
  await replayStatusOf(await create({ game: "dash" }));
  writeFileSync(assets.get("assets/hero.svg"), HERO.replace("rect", "path"));
  expect(await (await fetch(new URL(`games/dash/assets/hero.svg?v=${version}`, server.url))).text()).toBe(HERO);
});
