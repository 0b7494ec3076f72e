import { Client } from "@colyseus/sdk";
import { expect, onTestFinished, test, vi } from "vitest";
import { bansCommand } from "../../../server/cli/bans.ts";
import { recordsCommand } from "../../../server/cli/records.ts";
import { playerKeyOf } from "../../../server/colyseus/services/tokens.ts";
import { spawnRomp, spawnServer } from "../../support/server.ts";
import { refusalOf, replayStatusOf, seated, serve } from "../colyseus/harness.ts";
import { dash, getJson, scratch } from "../storage/replays/rounds.ts";

const playerToken = "the-secret-token-of-eve";
const key = playerKeyOf(playerToken);
/** The hero starts in the goal. */
const files = dash({ goalAt: 32 });

/** Runs a command in this process, and gives what it printed. */
async function run(command, data, ...args) {
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  try {
    await command().parseAsync([...args, "--data", data], { from: "user" });
    return log.mock.calls.join("\n");
  } finally {
    log.mockRestore();
  }
}

test("the log names a join, and a ban of its key ends and refuses that player while the server runs", async () => {
  const data = scratch();
  const server = await spawnServer([scratch(files), "--data", data, "--limit-ban-check-seconds", "0.05"]);
  onTestFinished(() => server.stop());
  const join = (options) => seated(new Client(server.url).joinOrCreate("game", { game: "dash", ...options }));
  const eve = await join({ name: "Eve", playerToken });
  await expect.poll(() => server.stderr).toMatch(/Joined"}\n/);
  const line = JSON.parse(server.stderr.split("\n").find((line) => line.includes("Joined")));
  expect(line).toMatchObject({ room: eve.code, player: "Eve", address: "127.0.0.1", playerKey: key });

  expect(await spawnRomp(["bans", "add", "key", key], { ROMP_DATA: data }).exited).toBe(0);
  expect(await eve.closed).toBe("banned");
  expect([await refusalOf(join({ playerToken })), await refusalOf(join())]).toEqual(["banned", "accepted"]);
  await run(bansCommand, data, "remove", "token", playerToken);
  await expect.poll(() => refusalOf(join({ playerToken }))).toBe("accepted");
  expect(server.stdout + server.stderr).not.toContain(playerToken);
});

test("an address is banned in the form that limits count it by", async () => {
  const data = scratch();
  const { create } = await serve({ files, data, limits: { banCheckSeconds: 0.05 } });
  const present = await create({ game: "dash" });
  for (const address of ["2001:db8:0:1::7", "2001:db8::/56", "::ffff:127.0.0.1"])
    await run(bansCommand, data, "add", "address", address);
  expect((await run(bansCommand, data, "list")).match(/address .*/g).sort()).toEqual([
    "address 127.0.0.1",
    "address 2001:db8::/56",
  ]);
  expect(await present.closed).toBe("banned");
  expect(await refusalOf(create({ game: "dash" }))).toBe("banned");
});

test("a running server's records are listed, renamed and removed", async () => {
  const data = scratch();
  const { server, create } = await serve({ files, data });
  const play = async () => replayStatusOf(await create({ game: "dash", name: "R u d e (2)", playerToken }));
  const [{ replay, version }] = [await play(), await play()];
  const records = () => getJson(server, `api/records?version=${version}`);
  expect(await records()).toMatchObject([{ replay }]);
  expect(await run(recordsCommand, data, "list")).toContain(`replay ${replay} seat 0  "R u d e (2)"  key ${key}`);
  expect(await run(recordsCommand, data, "erase-name", "rude")).toBe("Records changed: 1. Replays changed: 2.");
  expect(await records()).toMatchObject([{ names: ["Anonymous"] }]);
  await expect(run(recordsCommand, data, "remove", replay, "--board", "score")).rejects.toThrow("no record matches");
  await run(recordsCommand, data, "remove", replay);
  expect(await records()).toEqual([]);
});

test.each([
  [["add", "address", "10.0.0.0/8"], "is not one IP address"],
  [["add", "key", "Eve"], "is not a player key"],
  [["add", "address", "127.0.0.1"], "there is no database at"],
])("bans %j is refused", async (args, message) => {
  await expect(run(bansCommand, scratch(), ...args)).rejects.toThrow(message);
});
