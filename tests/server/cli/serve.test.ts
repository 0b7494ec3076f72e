import { rmSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { spawnRomp, spawnServer, writeFiles } from "../../support/server.ts";
import { ask, getJson, matchmake, meadow, play, serveMeadow } from "../http/fixture.ts";

const folder = writeFiles({ ...meadow(), ...meadow("bad", { gravity: "down" }) });
afterAll(() => rmSync(folder, { recursive: true }));

/** Longer than any test may take, so a test that ends has not waited for it. */
const LONG_DRAIN = { ROMP_DRAIN_SECONDS: "600" };

async function serve(env) {
  const server = await spawnServer([], { ROMP_GAMES: folder, ...env });
  onTestFinished(() => server.stop());
  return server;
}

test("it says how to let others in, logs a broken game as JSON, and exits 0 at once when no one is playing", async () => {
  const server = await serve(LONG_DRAIN);
  expect(await getJson(`${server.url}api/games`)).toMatchObject([{ id: "meadow" }]);
  expect((await matchmake(server.url, "create/game", { game: "meadow" })).status).toBe(200);
  expect(await server.stop("SIGTERM")).toBe(0);
  expect(server.stdout).toMatch(/^Romp is serving 1 game at http:\/\/127\.0\.0\.1:\d+\/\n.*--host/);
  const logs = server.stderr
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect(logs).toContainEqual(
    expect.objectContaining({ level: "error", game: "bad", msg: expect.stringContaining("gravity") }),
  );
});

test("SIGTERM stops joins and tells the players, and the process exits when they have left", async () => {
  const server = await serve(LONG_DRAIN);
  const room = await play(server.url);
  expect((await ask(server.url, "readyz")).status).toBe(200);
  server.child.kill("SIGTERM");
  await expect.poll(() => room.heard).toContain("restarting");
  expect((await ask(server.url, "readyz")).status).toBe(503);
  expect((await ask(server.url, "healthz")).status).toBe(200);
  await expect(play(server.url)).rejects.toThrow("server_restarting");
  await room.leave();
  expect(await server.exited).toBe(0);
});

test("players who stay are told why they are dropped when the time is up", async () => {
  const server = await serve({ ROMP_DRAIN_SECONDS: "0.1" });
  const room = await play(server.url);
  expect(await server.stop("SIGTERM")).toBe(0);
  expect(await room.closed).toBe(4001);
});

test("Ctrl+C cuts a drain short", async () => {
  const server = await serve(LONG_DRAIN);
  const room = await play(server.url);
  server.child.kill("SIGTERM");
  await expect.poll(() => room.heard).toContain("restarting");
  expect(await server.stop("SIGINT")).toBe(0);
  expect(await room.closed).toBe(4001);
});

test("a busy port gives one line", async () => {
  const taken = await serveMeadow();
  const { port } = new URL(taken.url);
  const second = spawnRomp(["serve", taken.folder, "--port", port]);
  expect(await second.exited).toBe(1);
  expect(second.stderr).toMatch(new RegExp(`^.*Port ${port} is already in use.*--port.*\n$`));
});

test("a mistyped folder, or nothing but a broken game, stops it with the reason", async () => {
  const [mistyped, broken] = [spawnRomp(["serve", `${folder}/medow`]), spawnRomp(["serve", `${folder}/bad`])];
  expect([await mistyped.exited, await broken.exited]).toEqual([2, 1]);
  expect(mistyped.stderr).toContain("There is no folder");
  expect(broken.stderr).toMatch(/No game loads[\s\S]*bad\/config\.json:1:\d+ .*gravity/);
});

test("a wrong option is wrong usage", async () => {
  const run = spawnRomp(["serve", "--port", "eighty"]);
  expect(await run.exited).toBe(2);
  expect(run.stderr).toMatch(/^.*--port: expected a port from 0 to 65535\n$/);
});

test("SIGHUP loads new and changed games, drops removed ones, and leaves running rooms alone", async () => {
  const games = writeFiles({ ...meadow(), ...meadow("same"), ...meadow("gone"), ...meadow("spoilt") });
  onTestFinished(() => rmSync(games, { recursive: true, force: true }));
  const server = await serve({ ROMP_GAMES: games });
  const ids = async () => (await getJson(`${server.url}api/games`)).map(({ id }) => id).sort();
  const [room, orphan] = [await play(server.url), await play(server.url, { game: "gone" })];
  const { version, epoch } = room.state;

  const changes = { ...meadow("meadow", { gravity: 5 }), ...meadow("new"), ...meadow("spoilt", { gravity: "down" }) };
  writeFiles(changes, games);
  rmSync(join(games, "gone"), { recursive: true });
  server.child.kill("SIGHUP");
  await expect.poll(() => server.stderr).toContain("The games are up to date");
  expect(await ids()).toEqual(["meadow", "new", "same", "spoilt"]);
  expect(server.stderr).toMatch(/"game":"spoilt".*gravity/);
  expect(server.stderr).not.toContain('"game":"same","version"');
  expect((await play(server.url)).state.version).not.toBe(version);
  expect((await play(server.url, { game: "spoilt" })).heard).not.toContain("problems");
  for (const { roomId } of [room, orphan]) await play(server.url, {}, "joinById", roomId);
  expect(room.state.toJSON()).toMatchObject({ version, epoch });

  rmSync(games, { recursive: true });
  server.child.kill("SIGHUP");
  await expect.poll(() => server.stderr).toContain("No game was found");
  expect(await ids()).toHaveLength(4);
});

test("the ROMP_PORT that Kubernetes sets for a Service named romp is not taken for a port", async () => {
  const server = spawnRomp(["serve", folder], { ROMP_PORT: "tcp://127.0.0.1:80", ROMP_DRAIN_SECONDS: "soon" });
  expect(await server.exited).toBe(2);
  expect(server.stderr).toContain("ROMP_DRAIN_SECONDS");
  expect(server.stderr).not.toContain("ROMP_PORT");
});
