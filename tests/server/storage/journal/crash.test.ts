import { expect, onTestFinished, test } from "vitest";
import { spawnServer } from "../../../support/server.ts";
import { refusalOf } from "../../colyseus/harness.ts";
import { scratch } from "../replays/rounds.ts";
import { journalEvents, returnTo } from "./fixture.ts";
import { finish, games, start, startMatch } from "./match.ts";

test("after kill -9, a server on the same data has the room again", async () => {
  const data = scratch();
  const killed = await start("--data", data);
  const ada = await startMatch(killed);
  await killed.stop("SIGKILL");
  const server = await start("--data", data);
  const back = await returnTo(server, ada);
  expect([back.id, back.code]).toEqual([ada.id, ada.code]);
  await finish(server, back, { data });
}, 120_000);

test("a room that kills its process twice is ended with a reason", async () => {
  const plugin = `export default { systems: [{ name: "fatal", phase: "input", setup: ({ onTick }) => onTick(() => {
    if (process.env.FATAL) process.kill(process.pid, "SIGKILL"); }) }] };`;
  const args = [games, "--data", scratch(), "--plugin", `${scratch({ "fatal.mjs": plugin })}/fatal.mjs`];
  const spawn = async (env) => {
    const server = await spawnServer(args, env);
    onTestFinished(() => server.stop());
    return server;
  };
  const [first, second, third] = await Promise.all([spawn({}), spawn({ FATAL: "1" }), spawn({ FATAL: "1" })]);
  const ada = await startMatch(first);
  await first.stop("SIGKILL");
  await expect(returnTo(second, ada)).rejects.toThrow();
  await second.exited;
  expect(await refusalOf(returnTo(third, ada))).toBe("room_lost");
  expect(await journalEvents(third, "not_restored")).toBe(1);
}, 120_000);
