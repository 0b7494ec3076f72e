import { execFile } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { PACKAGE_ROOT } from "../../server/process/package-root.ts";
import { assetUrl } from "../../shared/protocol/api.ts";
import { ask, getJson, namesIn, play } from "../server/http/fixture.ts";
import { findProgram } from "../support/programs.ts";
import { freePort, spawnProcess, writeFiles } from "../support/server.ts";

const INSTALL_MS = 600_000;
const git = findProgram("git");
const scratch = writeFiles({});
const installed = (name: string) => join(PACKAGE_ROOT, "node_modules", name);

/** A user's shell, in which the checkout's own npm run and tools have left no trace. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(npm_(?!config_(registry|cache)$)|GIT_|NODE_ENV)/.test(name)),
  ),
  npm_config_prefer_offline: "true",
  npm_config_audit: "false",
  npm_config_fund: "false",
  ROMP_LIMIT_LOAD: "2",
};

async function run(cwd: string, command: string, ...args: string[]) {
  const result = await promisify(execFile)(command, args, { cwd, env }).catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`);
  });
  return result.stdout;
}

/** Packing builds, so it is done on a copy: other tests are reading the checkout's dist/. */
function copyCheckout(name: string) {
  const filter = (path) => !/^(\.git|node_modules|dist|tests|romp-data)$/.test(relative(PACKAGE_ROOT, path));
  cpSync(PACKAGE_ROOT, join(scratch, name), { recursive: true, filter });
  return join(scratch, name);
}

async function install(name: string, source: string) {
  const project = writeFiles({ "package.json": { private: true } }, join(scratch, name));
  await run(project, "npm", "install", source);
  return project;
}

async function installFromTarball() {
  const copy = copyCheckout("to-pack");
  symlinkSync(installed(""), join(copy, "node_modules"), "junction");
  const [{ filename }] = JSON.parse(await run(copy, "npm", "pack", "--json"));
  return install("from-tarball", join(copy, filename));
}

async function installFromGit() {
  const copy = copyCheckout("repository");
  await run(copy, git, "init");
  await run(copy, git, "add", ".");
  await run(
    copy,
    git,
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@localhost",
    "-c",
    "commit.gpgsign=false",
    "commit",
    "-qm",
    "Copy",
  );
  return install("from-git", `git+${pathToFileURL(copy)}`);
}

/** In a process group of its own, since npx runs the server as a grandchild. */
function start(cwd: string, command: string, args: string[], variables = {}) {
  const running = spawnProcess(command, args, { cwd, env: { ...env, ...variables }, detached: true });
  onTestFinished(async () => {
    if (running.child.exitCode === null) process.kill(-running.child.pid, "SIGKILL");
    await running.exited;
  });
  return running;
}

async function expectClient(url: string) {
  const [, script] = (await ask(url, "")).text.match(/<script[^>]* src="\.\/([^"]+)"/);
  expect((await ask(url, script)).headers["content-type"]).toContain("javascript");
}

async function expectBundledGamesServed(project: string) {
  const [, url] = await start(project, "npx", ["--no", "romp", "serve", "--port", "0"]).printed(/ at (http:\S+)\n/);
  await expectClient(url);
  const games = await getJson(`${url}api/games`);
  const bundled = readdirSync(join(PACKAGE_ROOT, "games"), { withFileTypes: true }).filter((entry) =>
    entry.isDirectory(),
  );
  expect(games.map((game) => game.id).sort()).toEqual(bundled.map((entry) => entry.name).sort());
  for (const game of games) expect((await ask(url, assetUrl(game, game.meta.thumbnail))).status).toBe(200);
  expect(namesIn(await play(url, { game: games[0].id, name: "Ada" }))).toContain("Ada");
}

afterAll(() => rmSync(scratch, { recursive: true, force: true }), INSTALL_MS);

describe("installed from npm pack", () => {
  let project: string;

  beforeAll(async () => {
    project = await installFromTarball();
    const blocks = readFileSync(join(PACKAGE_ROOT, "docs/plugins.md"), "utf8").matchAll(/^```\w+ (\S+)\n(.*?)^```/gms);
    writeFiles(Object.fromEntries([...blocks].map(([, path, text]) => [path, text])), project);
  }, INSTALL_MS);

  test("npx romp serve serves the client and the bundled games", () => expectBundledGamesServed(project));

  test("the docs' plugin makes its game valid, and its three handlers run", async () => {
    const romp = (...args) => run(project, join(project, "node_modules/.bin/romp"), ...args);
    await expect(romp("validate", "sparks")).rejects.toThrow("BatteryComponent");
    expect(JSON.parse(await romp("validate", "sparks", "--plugin", "./battery.mjs", "--json")).problems).toEqual([]);

    writeFiles(
      {
        "inputs.json": [
          { tick: 0, press: "right" },
          { tick: 150, press: "bank" },
        ],
      },
      project,
    );
    const output = await romp(
      ..."simulate sparks --plugin ./battery.mjs --inputs inputs.json --ticks 160 --json".split(" "),
    );
    // 8 from the pad, and 2.5 from waiting.
    expect(JSON.parse(output).players[0].score).toBe(10);
  });

  test("romp serve --plugin offers the plugin's input", async () => {
    const server = start(project, "npx", "--no romp serve sparks --plugin ./battery.mjs --port 0".split(" "));
    const [, url] = await server.printed(/ at (http:\S+)\n/);
    expect((await play(url, { game: "sparks" })).state.toJSON().actions).toContain("bank");
  });

  test("the docs' Express app serves the game under its path, and ends by itself on SIGTERM", async () => {
    const app = start(project, process.execPath, ["app.mjs"], { PORT: await freePort() });
    const [site] = await app.printed(/http:\S+\//);
    await expectClient(`${site}play/`);
    // The example keeps the default limits, under which a busy machine refuses rooms for a while.
    const room = await vi.waitFor(() => play(`${site}play/`, { game: "sparks" }), { timeout: 30_000, interval: 250 });
    expect(room.state.toJSON().actions).toContain("bank");
    await room.leave();
    expect(await app.stop("SIGTERM")).toBe(0);
  });

  test("the docs' examples type-check against the shipped types, and a mistake does not", async () => {
    mkdirSync(join(project, "node_modules/@types"), { recursive: true });
    for (const name of ["@types/express", "@types/node"]) {
      rmSync(join(project, "node_modules", name), { recursive: true, force: true });
      symlinkSync(installed(name), join(project, "node_modules", name), "junction");
    }
    const mistaken = readFileSync(join(project, "battery.mjs"), "utf8").replace("settings.rate", "settings.speed");
    writeFiles({ "mistaken.mjs": mistaken }, project);
    const flags = "--noEmit --strict --allowJs --checkJs --module nodenext --target es2023 --types node".split(" ");
    const check = (file) => run(project, installed(".bin/tsc"), ...flags, file);
    await check("app.mjs");
    await expect(check("mistaken.mjs")).rejects.toThrow("Property 'speed' does not exist");
  });
});

describe.skipIf(!git)("installed from a git URL", () => {
  test(
    "npx romp serve serves the client and the bundled games",
    async () => expectBundledGamesServed(await installFromGit()),
    INSTALL_MS,
  );
});
