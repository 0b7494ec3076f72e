// What users stored with format version 1 must open in every later release. The fixtures are never changed or made again.
import { execFileSync, spawnSync } from "node:child_process";
import { copyFileSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { loadGame } from "../../server/library/load.ts";
import { runPlaytest } from "../../server/simulation/playtest.ts";
import { SIMULATION_VERSION } from "../../server/simulation/version.ts";
import { check, download, engine, getJson, scratch } from "../server/replay/rounds.ts";
import { findProgram } from "../support/programs.ts";
import { startServer } from "../support/server.ts";

const fixture = (...path) => join(import.meta.dirname, "fixtures", "1", ...path);
const replays = readdirSync(fixture("replays"));
const node24 = findProgram("node24");

/** A change to the simulation may part from a replay, but only under a new number, which the message then gives. */
function expectToStand({ replay, difference }) {
  expect(replay.result.players.length).toBeGreaterThan(0);
  if (replay.simulationVersion === SIMULATION_VERSION) expect(difference, "Raise SIMULATION_VERSION.").toBeUndefined();
  else if (difference) expect(difference.message).toContain("Its recorded result stands.");
}

test("a game folder loads with no problem, means what it meant, and is won by its playtest", () => {
  const { problems, loaded } = loadGame(fixture("lock-and-key"), engine);
  expect(problems).toEqual([]);
  expect(loaded.game).toMatchObject(JSON.parse(readFileSync(fixture("lock-and-key.json"), "utf8")));
  expect(runPlaytest(engine, loaded.game, loaded.game.levels[0], loaded.playtests[0].playtest).faults).toEqual([]);
});

test.each(replays)("the replay %s opens and plays", (name) => {
  expectToStand(check(readFileSync(fixture("replays", name))));
});

test("a database gives its records, for the game as it loads today, with their replay and ghost", async () => {
  const data = scratch();
  copyFileSync(fixture("romp.sqlite"), join(data, "romp.sqlite"));
  const server = await startServer({ games: [fixture("lock-and-key")], data });
  onTestFinished(() => server.close());
  const { version } = server.library.games.get("lock-and-key");
  const records = await getJson(server, `api/records?version=${version}`);
  expect(records).toMatchObject([{ level: "yard", board: "time", names: ["Zoë"] }]);
  const played = check(await download(server, records[0].replay));
  expectToStand(played);
  expect(played.replay.result.players[0].finishedAt / 60).toBe(records[0].value);
  const ghost = await getJson(server, `api/ghost?version=${version}&level=yard`);
  expect(ghost !== null).toBe(played.difference === undefined);
});

test.skipIf(!node24).each(replays)("%s, recorded on Node 20, comes to the same hash on Node 24 as here", (name) => {
  expect(execFileSync(node24, ["--version"], { encoding: "utf8" })).toMatch(/^v24\./);
  const { hash } = check(readFileSync(fixture("replays", name)));
  const { stdout } = spawnSync(node24, ["dist/server/cli/main.js", "replay", fixture("replays", name), "--json"]);
  expect(JSON.parse(stdout).hash).toBe(hash);
});
