import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { freePort, spawnRomp, startServer, writeFiles } from "../../../support/server.ts";

async function loadtest(...args) {
  const run = spawnRomp(["loadtest", ...args]);
  return { code: await run.exited, stdout: run.stdout, stderr: run.stderr };
}

test("with no address it starts a server, reports as JSON and a page, and fails a limit that is not met", async () => {
  const report = join(writeFiles({}), "out.html");
  const args = ["--rooms", "2", "--players", "3", "--seconds", "3", "--latency", "200", "--max-p99", "0.0001"];
  const { code, stdout, stderr } = await loadtest(...args, "--json", "--report", report);
  const summary = JSON.parse(stdout);
  expect(summary).toMatchObject({ clients: 6, errors: 0 });
  expect(summary.tickRate).toBeGreaterThan(0);
  expect(summary.bytesPerClientPerSecond).toBeGreaterThan(100);
  expect(summary.inputMs.p50).toBeGreaterThan(195);
  expect(summary.systemMs.characters).toBeGreaterThan(0);
  expect(readFileSync(report, "utf8")).toContain("<polyline");
  expect([code, stderr]).toEqual([1, expect.stringMatching(/3\/3 s: 6 clients[\s\S]*over --max-p99/)]);
});

test("against a running server it reads the metrics, counts refused joins and leaves no room behind", async () => {
  const server = await startServer({ limits: { rooms: 1 } });
  try {
    const { code, stdout } = await loadtest(
      "--url",
      server.url,
      "--rooms",
      "2",
      "--players",
      "2",
      "--seconds",
      "2",
      "--json",
    );
    const summary = JSON.parse(stdout);
    expect([code, summary.errors > 0, summary.failedJoins, summary.clients]).toEqual([0, true, summary.errors, 2]);
    expect(summary.tickMs.p99).toBeGreaterThan(0);
    await expect.poll(() => server.rooms.counts().rooms).toBe(0);
  } finally {
    await server.close();
  }
});

test.for([
  ["--restart", { signal: "SIGTERM", ticksLost: 0 }],
  ["--kill", { signal: "SIGKILL" }],
])(
  "with %s every bot gets its seat back, and the pause is reported",
  { timeout: 180_000 },
  async ([flag, expected]) => {
    const { code, stdout } = await loadtest(flag, "--rooms", "2", "--players", "3", "--seconds", "3", "--json");
    const { restart, errors } = JSON.parse(stdout);
    expect([code, errors, restart]).toMatchObject([0, 0, { seats: 6, seatsKept: 6, ...expected }]);
    expect(restart.pauseMs).toBeGreaterThan(restart.downMs);
  },
);

test("mistakes are named before any load is made", async () => {
  const runs = await Promise.all([loadtest("--players", "99"), loadtest("--url", `127.0.0.1:${await freePort()}`)]);
  expect(runs.map(({ code, stderr }) => [code, stderr])).toEqual([
    [2, expect.stringMatching(/seats 8 players in a room, not 99/)],
    [1, expect.stringMatching(/no Romp server answers/)],
  ]);
});
