import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, onTestFinished, test } from "vitest";
import { PACKAGE_ROOT } from "../../../server/process/package-root.ts";
import { spawnProcess, writeFiles } from "../../support/server.ts";

const MAIN = join(PACKAGE_ROOT, "dist/server/cli/main.js");
/** Several times as long as the server takes to notice that its parent has gone. */
const NOTICE_MS = 1500;

/** Starts a server in a process group of its own, which is killed when the test ends. */
async function start(command, args, cwd = PACKAGE_ROOT) {
  const env = {
    ...process.env,
    ROMP_PORT: "0",
    ROMP_DATA: ":memory:",
    ROMP_GAMES: join(PACKAGE_ROOT, "games/tin-trio"),
  };
  const running = spawnProcess(command, args, { cwd, env, detached: true });
  let hasExited = false;
  running.exited.then(() => {
    hasExited = true;
  });
  onTestFinished(() => void (hasExited || process.kill(-running.child.pid, "SIGKILL")));
  const [, url] = await running.printed(/ at (http:\S+)\n/);
  return Object.assign(running, { url });
}

function projectWithRomp(scripts = {}) {
  const folder = writeFiles({ "package.json": { scripts }, "node_modules/.bin/.keep": "" });
  symlinkSync(MAIN, join(folder, "node_modules/.bin/romp"));
  return folder;
}

describe.skipIf(process.platform === "win32")("a server that npm has started", () => {
  test.for([
    ["npm start", () => start("npm", ["start", "--ignore-scripts"])],
    ["npx romp serve", () => start("npx", ["--offline", "--no", "romp", "serve"], projectWithRomp())],
  ])("stops in good order on SIGTERM to %s", async ([, launch]) => {
    const server = await launch();
    // The output stays open until the server itself has exited.
    await server.stop("SIGTERM");
    expect(server.stderr).toContain("Stopping");
    await expect(fetch(server.url)).rejects.toThrow();
  });

  test("goes on when a hang-up ends npm, as under nohup", async () => {
    const server = await start("npm", ["start", "--ignore-scripts"]);
    process.kill(-server.child.pid, "SIGHUP");
    await sleep(NOTICE_MS);
    expect((await fetch(`${server.url}readyz`)).status).toBe(200);
  });

  test("goes on when the script has put it in the background", async () => {
    const server = await start("npm", ["start"], projectWithRomp({ start: "romp serve & wait" }));
    server.child.kill("SIGTERM");
    await sleep(NOTICE_MS);
    expect((await fetch(`${server.url}readyz`)).status).toBe(200);
  });
});
