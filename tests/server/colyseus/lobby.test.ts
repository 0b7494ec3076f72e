import { describe, expect, it } from "vitest";
import { Wire } from "../../../shared/protocol/wire.ts";
import { check, download, getJson } from "../storage/replays/rounds.ts";
import { endingIn, game, level, refusalOf, replayStatusOf, serve, skipSeconds, worldOf } from "./harness.ts";

const TEAMS = [{ name: "red" }, { name: "blue" }];
const files = {
  ...game("walk"),
  ...game("solo", { maxPlayers: 1 }),
  ...game("race", { mode: "race" }),
  ...game("brawl", { mode: "versus", rivals: 4, teams: TEAMS, timeLimit: 1 }),
  ...game("short", {}, { one: endingIn("goal"), two: endingIn("goal") }),
};

async function party(id, options = {}) {
  const served = await serve({ files, ...options });
  const host = await served.create({ game: id, lobby: true, name: "Ada" });
  const guest = await served.joinByCode(host.code, { name: "Bo" });
  return { ...served, host, guest };
}

async function send(client, type, payload = undefined) {
  client.room.send(type, payload);
  await client.roundTrip();
}

async function start(host) {
  await send(host, "start");
  skipSeconds(host, 3.5);
}

const teamsOf = (players) => players.map(({ seat, team, teamIndex = team }) => [seat, teamIndex]).sort();

describe("a room with a lobby", () => {
  it("gathers until the host starts, on the level that the host chose", async () => {
    const { host, guest } = await party("walk");
    await send(guest, "ready", { ready: true });
    await send(host, "ready", { ready: true });
    await send(host, "level", { level: "two" });
    skipSeconds(host, 60);
    await expect
      .poll(host.state)
      .toMatchObject({ phase: "lobby", level: "two", players: { [guest.id]: { ready: true } } });
    for (const [type, payload] of [["start"], ["lobby"], ["game", { game: "race" }], ["computers", {}]])
      expect(await guest.errorFor(type, payload)).toMatchObject({ code: "not_host" });

    await start(host);
    await expect
      .poll(guest.state)
      .toMatchObject({ phase: "playing", level: "two", players: { [guest.id]: { ready: false } } });
  });

  it("holds the countdown for a page that is loading, but not for ever", async () => {
    const { host, guest } = await party("walk");
    await send(guest, Wire.busy, true);
    await start(host);
    expect(worldOf(host).tick).toBe(0);
    skipSeconds(host, 10);
    expect(worldOf(host).tick).toBeGreaterThan(0);
  });

  it("waits for a host who has left, unless its place is needed for a new room", async () => {
    const { create, joinByCode, listed } = await serve({ files, limits: { roomsPerAddress: 1 } });
    const first = await create({ lobby: true });
    await first.room.leave();
    expect(await listed()).toEqual([]);
    const back = await joinByCode(first.code);
    expect([back.state().host, await refusalOf(create())]).toEqual([back.id, "too_many_rooms"]);
    await back.room.leave();
    await create();
    expect(await refusalOf(joinByCode(first.code))).toBe("room_not_found");
  });

  it("is not matched with quick play, whose rooms take none of its messages", async () => {
    const { host, join } = await party("walk");
    const quick = await join();
    expect(quick.code).not.toBe(host.code);
    expect(quick.state()).toMatchObject({ phase: "playing", lobby: false });
    expect(await quick.errorFor("lobby")).toMatchObject({ code: "bad_message" });
    expect((await join({ lobby: true })).code).toBe(host.code);
  });

  it("starts with the teams and computer players that it showed, in a replay that is confirmed", async () => {
    const { host, guest, server } = await party("brawl");
    await expect.poll(host.state).toMatchObject({ teams: ["red", "blue"], ranked: true, maxComputers: 6 });
    await expect.poll(host.names).toHaveLength(4);
    expect(await guest.errorFor("team", { team: 2 })).toMatchObject({ code: "bad_message" });
    expect(await host.errorFor("computers", { count: 8 })).toMatchObject({ code: "bad_message" });
    await send(guest, "team", { team: 0 });
    await send(host, "computers", { count: 1, skill: "hard" });
    const expected = [
      [0, 0],
      [1, 0],
      [8, 1],
    ];
    await expect.poll(() => teamsOf(Object.values(host.state().players))).toEqual(expected);
    expect(host.state()).toMatchObject({ skill: "hard", ranked: false });

    await start(host);
    expect(teamsOf(worldOf(host).players)).toEqual(expected);
    skipSeconds(host, 1);
    const { replay, difference } = check(await download(server, (await replayStatusOf(host)).replay));
    expect(replay.lineup).toEqual({ computers: 1, skill: "hard", teams: { 0: 0, 1: 0, 8: 1 } });
    expect(difference).toBeUndefined();
  });

  it.each([
    [{}, 2],
    [{ count: 1 }, 2],
    [{ count: 0 }, 0],
    [{ skill: "easy" }, 0],
  ])("with the computer players %j gives %i records", async (choice, records) => {
    const { host, server } = await party("duel", {
      files: game("duel", { mode: "versus", rivals: 3, timeLimit: 9 }, { one: level() }),
    });
    await send(host, "computers", choice);
    await start(host);
    for (const player of worldOf(host).players) player.score = 5;
    skipSeconds(host, 9);
    const { version } = await replayStatusOf(host);
    expect(await getJson(server, `api/records?version=${version}`)).toHaveLength(records);
  });

  it("adds no computer player for someone who leaves, once the host has chosen none", async () => {
    const { host, guest } = await party("duel", { files: game("duel", { mode: "versus", rivals: 2 }) });
    await send(host, "computers", { count: 0 });
    await start(host);
    await guest.room.leave();
    await expect.poll(host.names).toEqual(["Ada"]);
  });

  it("changes game under the same code, to one that seats everyone", async () => {
    const { host, guest, listed } = await party("brawl");
    expect(await host.errorFor("game", { game: "solo" })).toMatchObject({ code: "room_full" });
    expect(await host.errorFor("game", { game: "chess" })).toMatchObject({ code: "unknown_game" });
    await send(host, "game", { game: "race" });
    await expect.poll(guest.state).toMatchObject({ game: "race", mode: "race", phase: "lobby", teams: [] });
    expect(guest.names()).toEqual(["Ada", "Bo"]);
    expect(await listed()).toMatchObject([{ code: host.code, game: "race", players: 2 }]);
  });

  it("waits in the results, retries, goes on when all are ready, and ends in the lobby", async () => {
    const { host, guest } = await party("short");
    await start(host);
    await send(guest, "ready", { ready: true });
    skipSeconds(host, 60);
    await expect.poll(host.state).toMatchObject({ phase: "results", level: "one", countdown: 0 });
    const { epoch } = host.state();
    await send(host, "restart");
    await expect.poll(host.state).toMatchObject({ phase: "results", level: "one", epoch: epoch + 1 });

    for (const client of [host, guest]) await send(client, "ready", { ready: true });
    await expect.poll(host.state).toMatchObject({ phase: "results", level: "two", matchOver: true });
    await send(host, "next");
    await expect.poll(guest.state).toMatchObject({ phase: "lobby", level: "one" });
  });

  it("has someone late for a race watch until the next", async () => {
    const { host, joinByCode } = await party("race");
    await start(host);
    const late = await joinByCode(host.code, { name: "Cy" });
    expect(late.state().spectators).toEqual({ [late.id]: "Cy" });
    expect(worldOf(host).players).toHaveLength(2);
    await send(host, "restart");
    await expect.poll(late.me).toMatchObject({ seat: 2 });
    expect(late.state().spectators).toEqual({});
  });

  it("returns to the lobby when only those who came late are left", async () => {
    const { host, guest, joinByCode } = await party("race");
    await start(host);
    const late = await joinByCode(host.code);
    for (const { room } of [host, guest]) await room.leave();
    await expect.poll(late.state).toMatchObject({ phase: "lobby", host: late.id });
  });
});
