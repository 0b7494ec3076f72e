// What users wrote and stored with version 1 must work in every later release. The fixtures are never changed.
import { execFileSync, spawnSync } from "node:child_process";
import { copyFileSync, cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import pg from "pg";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { loadGame } from "../../server/content/load/load.ts";
import { PACKAGE_ROOT } from "../../server/process/package-root.ts";
import { runPlaytest } from "../../server/tools/headless/playtest.ts";
import { play } from "../server/http/fixture.ts";
import { check, download, engine, getJson, scratch } from "../server/storage/replays/rounds.ts";
import { startPostgres } from "../support/postgres.ts";
import { findProgram } from "../support/programs.ts";
import { freePort, spawnProcess, startServer } from "../support/server.ts";

const fixture = (...path) => join(import.meta.dirname, "fixtures", "1", ...path);
const readJson = (name) => JSON.parse(readFileSync(fixture(name), "utf8"));
const replaysIn = (folder) => readdirSync(fixture(folder)).map((name) => join(folder, name));
const versions = readJson("versions.json");
const [node24, postgres] = [findProgram("node24"), findProgram("postgres")];
const ROMP = join(PACKAGE_ROOT, "dist/server/cli/main.js");

function expectConfirmed({ replay, hash, difference }) {
  expect(difference, "Switch the change by version, in shared/simulation/world/versions.ts.").toBeUndefined();
  expect(hash).toBe(replay.hash);
}

describe("game folders", () => {
  test("one loads with no problem, means what it meant, and is won by its playtest", () => {
    const { problems, loaded } = loadGame(fixture("lock-and-key"), engine);
    expect(problems).toEqual([]);
    expect(loaded.game).toMatchObject(readJson("lock-and-key.json"));
    expect(runPlaytest(engine, loaded.game, loaded.game.levels[0], loaded.playtests[0].playtest).faults).toEqual([]);
  });

  test.each(readdirSync(fixture("games")))("%s keeps its version and passes its playtests", (id) => {
    const { game, version, playtests } = loadGame(fixture("games", id), engine).loaded;
    expect(version, "Wrap a new field that has a default in added().").toBe(versions[id]);
    expect(playtests.length).toBeGreaterThan(0);
    for (const { playtest } of playtests) {
      const level = game.levels.find(({ id }) => id === playtest.level) ?? game.levels[0];
      expect(runPlaytest(engine, game, level, playtest).faults).toEqual([]);
    }
  });
});

describe("replays", () => {
  test.each([...replaysIn("replays"), ...replaysIn("busy")])("%s is confirmed", (name) => {
    expectConfirmed(check(readFileSync(fixture(name))));
  });

  test.skipIf(!node24).each(replaysIn("replays"))("%s, recorded on Node 20, is confirmed on Node 24", (name) => {
    expect(execFileSync(node24, ["--version"], { encoding: "utf8" })).toMatch(/^v24\./);
    const { stdout, status } = spawnSync(node24, [ROMP, "replay", fixture(name), "--json"]);
    expect([status, JSON.parse(stdout).hash]).toEqual([0, check(readFileSync(fixture(name))).replay.hash]);
  });
});

describe("a database gives its records, for the game as it loads today, with their replay and ghost", () => {
  async function expectRecords(storage) {
    const server = await startServer({ games: [fixture("lock-and-key")], ...storage });
    try {
      const { version } = server.library.games.get("lock-and-key");
      const records = await getJson(server, `api/records?version=${version}`);
      expect(records).toMatchObject([{ level: "yard", board: "time", names: ["Zoë"] }]);
      const played = check(await download(server, records[0].replay));
      expectConfirmed(played);
      expect(played.replay.result.players[0].finishedAt / 60).toBe(records[0].value);
      expect(await getJson(server, `api/ghost?version=${version}&level=yard`)).not.toBeNull();
    } finally {
      await server.close();
    }
  }

  test("SQLite", async () => {
    const data = scratch();
    copyFileSync(fixture("romp.sqlite"), join(data, "romp.sqlite"));
    await expectRecords({ data });
  });

  test.skipIf(!postgres)("PostgreSQL", async () => {
    const running = await startPostgres(postgres);
    onTestFinished(() => running.close());
    const database = await running.newDatabase();
    const client = new pg.Client(database);
    await client.connect();
    await client.query(readFileSync(fixture("romp.sql"), "utf8"));
    await client.end();
    await expectRecords({ database });
  });
});

test("a browser's settings open whole", async () => {
  const stored = readJson("local-storage.json");
  vi.stubGlobal("localStorage", { getItem: (key) => stored[key] ?? null });
  onTestFinished(() => vi.unstubAllGlobals());
  const { settings } = await import("../../client/settings/settings.ts");
  const { version: _, ...chosen } = JSON.parse(stored["romp.settings"]);
  expect(settings.value).toMatchObject(chosen);
});

describe("programs", () => {
  /** The examples, in a project that has this build installed. */
  function project() {
    const folder = scratch();
    cpSync(fixture("examples"), folder, { recursive: true });
    mkdirSync(join(folder, "node_modules"));
    symlinkSync(PACKAGE_ROOT, join(folder, "node_modules/romp"), "junction");
    symlinkSync(join(PACKAGE_ROOT, "node_modules/express"), join(folder, "node_modules/express"), "junction");
    return folder;
  }

  test("a plugin's replay is confirmed", () => {
    const args = [ROMP, "replay", "sparks.replay", "--plugin", "./battery.mjs"];
    const { status, stderr } = spawnSync(process.execPath, args, { cwd: project(), encoding: "utf8" });
    expect([status, stderr]).toEqual([0, ""]);
  });

  test("an Express app serves the plugin's game, in its version, and ends on SIGTERM", async () => {
    const env = { ...process.env, PORT: await freePort() };
    const app = spawnProcess(process.execPath, ["app.mjs"], { cwd: project(), env });
    onTestFinished(() => app.stop());
    const [site] = await app.printed(/http:\S+\//);
    // The example keeps the default limits, under which a busy machine refuses rooms for a while.
    const room = await vi.waitFor(() => play(`${site}play/`, { game: "sparks" }), { timeout: 30_000, interval: 250 });
    expect(room.state.toJSON()).toMatchObject({ version: versions.sparks, actions: expect.arrayContaining(["bank"]) });
    await room.leave();
    expect(await app.stop("SIGTERM")).toBe(0);
  });
});
