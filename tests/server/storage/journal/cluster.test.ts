import { Client } from "@colyseus/sdk";
import { describe, expect, onTestFinished, test } from "vitest";
import { startPostgres } from "../../../support/postgres.ts";
import { findProgram } from "../../../support/programs.ts";
import { startRedis } from "../../../support/redis.ts";
import { freePort } from "../../../support/server.ts";
import { seated } from "../../colyseus/harness.ts";
import { getJson, metric } from "../../http/fixture.ts";
import { scratch } from "../replays/rounds.ts";
import { journalEvents, journaled, returnTo, until } from "./fixture.ts";
import { finish, start, startMatch } from "./match.ts";

const redisProgram = findProgram("redis");
const postgresProgram = findProgram("postgres");

async function newPostgres() {
  const postgres = await startPostgres(postgresProgram);
  onTestFinished(() => postgres.close());
  return { database: await postgres.newDatabase() };
}

/** `location` is their `data` or their `database`. */
async function startProcesses(count, location) {
  const redis = await startRedis(redisProgram, await freePort());
  onTestFinished(() => redis.stop());
  const shared = ["--redis", redis.url, ...Object.entries(location).flatMap(([flag, value]) => [`--${flag}`, value])];
  const startProcess = async () => {
    const port = await freePort();
    return start("--port", `${port}`, "--public-address", `127.0.0.1:${port}`, ...shared);
  };
  return Promise.all(Array.from({ length: count }, startProcess));
}

const roomsOn = (...servers) => Promise.all(servers.map(({ url }) => metric(url, "romp_rooms")));

describe.for([
  { name: "one SQLite file", newLocation: async () => ({ data: scratch() }), skip: !redisProgram },
  { name: "PostgreSQL", newLocation: newPostgres, skip: !redisProgram || !postgresProgram },
])("processes that share Redis and $name", ({ newLocation, skip }) => {
  const it = test.skipIf(skip);

  it("a frozen process loses its room, and gives it up when it wakes; SIGTERM hands it back", async () => {
    const location = await newLocation();
    const [a, b] = await startProcesses(2, location);
    const ada = await startMatch(a);

    a.child.kill("SIGSTOP");
    const onB = await returnTo(b, ada);
    a.child.kill("SIGCONT");
    await ada.closed;
    await until(async () => (await roomsOn(a))[0] === 0);
    expect([await roomsOn(b), await journalEvents(a, "taken_over")]).toEqual([[1], 1]);
    // Closing its own copy has not taken the room off the list.
    const viewer = await seated(new Client(a.url).joinById(ada.code, { spectate: true }));
    await viewer.room.leave();

    const stopped = b.stop("SIGTERM");
    await onB.closed;
    expect(onB.heard("restarting")).toEqual([{ seconds: 0, resumes: true }]);
    const onA = await returnTo(a, onB);
    expect([onA.id, await stopped]).toEqual([ada.id, 0]);
    await finish(a, onA, location);
  }, 120_000);

  it("a dead process's room goes to one of the others, though its members ask both", async () => {
    const location = await newLocation();
    const [a, b, c] = await startProcesses(3, location);
    const ada = await startMatch(a);
    const viewer = await seated(new Client(b.url).joinById(ada.code, { spectate: true }));
    await journaled(a);

    await a.stop("SIGKILL");
    const [back, viewerBack] = await Promise.all([returnTo(b, ada), returnTo(c, viewer)]);
    expect([back.id, viewerBack.id]).toEqual([ada.id, viewer.id]);
    expect((await roomsOn(b, c)).sort()).toEqual([0, 1]);
    await until(async () => (await getJson(`${c.url}api/rooms`))[0]?.code === ada.code);
    await finish(b, back, location);
  }, 120_000);
});
