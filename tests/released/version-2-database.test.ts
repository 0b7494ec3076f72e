// A database at migration 0004, with the journals of the rooms that its server handed over, must open in every later
// release. Beside each database is a JSON file of what its players held and saw. The fixtures are never changed.
import { copyFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Client } from "@colyseus/sdk";
import Sqlite from "libsql";
import pg from "pg";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { hashWorld } from "../../shared/simulation/state/hash.ts";
import { refusalOf, seated, worldOf } from "../server/colyseus/harness.ts";
import { check, download, getJson, scratch } from "../server/storage/replays/rounds.ts";
import { startPostgres } from "../support/postgres.ts";
import { findProgram } from "../support/programs.ts";
import { startServer } from "../support/server.ts";

const fixture = (...path) => join(import.meta.dirname, "fixtures", "2", ...path);
const readJson = (name) => JSON.parse(readFileSync(fixture(name), "utf8"));
const versions = readJson("versions.json");
const postgres = findProgram("postgres");
const PLAYED = ["adventure", "bombs", "football", "hill", "karts", "platformer", "rockpool-rovers"];

/** Journals expire, so a copy's are made to look just written. */
const renewJournals = () => `update romp_journals set written_at = ${Date.now()};`;
const until = (condition) => vi.waitUntil(condition, { timeout: 45_000, interval: 25 });

function copySqlite(change = "") {
  const data = scratch();
  copyFileSync(fixture("romp.sqlite"), join(data, "romp.sqlite"));
  const db = new Sqlite(join(data, "romp.sqlite"));
  db.exec(renewJournals() + change);
  db.close();
  return { data };
}

let runningPostgres: Awaited<ReturnType<typeof startPostgres>> | undefined;
afterAll(() => runningPostgres?.close());

async function copyPostgres() {
  runningPostgres = await startPostgres(postgres);
  const database = await runningPostgres.newDatabase();
  const client = new pg.Client(database);
  await client.connect();
  await client.query(readFileSync(fixture("romp.sql"), "utf8"));
  await client.query(`set search_path = public; ${renewJournals()}`);
  await client.end();
  return { database };
}

/** The counters of the player in a seat, by name. */
function countersOf(client, seat) {
  return Object.fromEntries(worldOf(client).seats[seat]?.counters ?? []);
}

describe.for([
  { name: "SQLite", file: "romp.sqlite", copy: () => copySqlite(), served: PLAYED },
  {
    // A release runs a round again from its inputs if the checkpoint is another release's.
    name: "SQLite, with no checkpoints, and most games only in the database",
    file: "romp.sqlite",
    copy: () => copySqlite("delete from romp_checkpoints;"),
    served: ["adventure"],
  },
  { name: "PostgreSQL", file: "romp.sql", copy: copyPostgres, served: PLAYED, skip: !postgres },
])("$name", ({ file, copy, served, skip }) => {
  const { records, progress, bans, rooms } = readJson(`${file}.json`);
  let server: Awaited<ReturnType<typeof startServer>>;
  let sdk: Client;

  describe.skipIf(skip)("gives back", () => {
    beforeAll(async () => {
      const games = served.map((id) => fixture("games", id));
      server = await startServer({ games, trustProxy: ["loopback"], ...(await copy()) });
      sdk = new Client(server.url);
      return () => server.close();
    });

    test.each(Object.keys(records))("the records of %s, with their replays", async (id) => {
      expect(await getJson(server, `api/records?version=${versions[id]}`)).toMatchObject(records[id]);
      for (const { replay, level } of records[id]) {
        expect(await getJson(server, `api/replays/${replay}`)).toMatchObject({ level, game: { id } });
        expect(check(await download(server, replay)).difference).toBeUndefined();
      }
    });

    test("a race's ghost", async () => {
      const run = await getJson(server, `api/ghost?version=${versions.karts}&level=circuit`);
      expect(run.length).toBeGreaterThan(0);
    });

    test("its bans", async () => {
      const proxied = new Client(server.url, { headers: { "x-forwarded-for": bans.address } });
      expect(await refusalOf(proxied.create("game", { game: "adventure" }))).toBe("banned");
      expect(await refusalOf(sdk.create("game", { game: "adventure", playerToken: bans.token }))).toBe("banned");
    });

    async function expectProgress(playerToken, counters) {
      const client = await seated(sdk.create("game", { game: "adventure", playerToken }));
      await until(() => client.heard("progress").length > 0);
      expect(countersOf(client, 0)).toMatchObject(counters);
      await client.room.leave();
    }

    test("the progress of a player who has left", () => expectProgress(progress.playerToken, progress.counters));

    test.concurrent.for(Object.keys(rooms))("a room: %s", async (name, { expect }) => {
      const { members, removedToken, world, counters = [], state } = rooms[name];
      const clients = [];
      for (const { reconnectionToken } of members) {
        const client = await seated(sdk.reconnect(reconnectionToken));
        // The room stands still until its players are back.
        if (world && state.phase !== "lobby" && clients.length === 0)
          expect({ tick: worldOf(client).tick, hash: hashWorld(worldOf(client)) }).toEqual(world);
        clients.push(client);
      }
      expect(clients.map(({ id }) => id)).toEqual(members.map(({ id }) => id));

      const host = clients.find(({ id }) => id === state.host);
      // A round in play is counted in again.
      const phase = state.phase === "playing" ? "countdown" : state.phase;
      const players = structuredClone(state.players);
      for (const player of Object.values(players)) player.connected = true;
      const restored = host.state();
      // Version 2 offered more computer players than there were free seats.
      const people = Object.values(players).filter(({ computer }) => !computer).length;
      const maxComputers = Math.min(state.maxComputers, state.maxPlayers - people);
      expect(restored).toMatchObject({ ...state, phase, players, maxComputers });
      expect(Object.keys(restored.players).sort()).toEqual(Object.keys(players).sort());
      for (const [seat, counts] of counters.entries()) expect(countersOf(host, seat)).toMatchObject(counts);
      expect(await refusalOf(sdk.joinById(state.code, { playerToken: removedToken }))).toBe("removed");

      if (state.phase === "lobby") host.room.send("start");
      if (state.phase === "results") host.room.send("next");
      const from = state.phase === "playing" ? world.tick : 0;
      await until(() => host.state().phase === "playing" && worldOf(host).tick > from);
      for (const { room } of clients) await room.leave();

      // What they had earned is stored, and counts once.
      for (const { id, playerToken } of members) {
        const counts = counters[state.players[id]?.seat];
        if (counts) await expectProgress(playerToken, counts);
      }
    });
  });
});
