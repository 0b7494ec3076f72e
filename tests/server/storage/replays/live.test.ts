import { Client } from "@colyseus/sdk";
import { afterAll, beforeAll, describe, test } from "vitest";
import { openLibrary } from "../../../../server/content/library.ts";
import { Mark } from "../../../../shared/room/recording/tape.ts";
import { hashWorld } from "../../../../shared/simulation/state/hash.ts";
import { seededRandom } from "../../../support/random.ts";
import { startServer } from "../../../support/server.ts";
import { replayStatusOf, seated, skipSeconds, watching, worldOf } from "../../colyseus/harness.ts";
import { check, download, engine, readTape } from "./rounds.ts";

const TIME_LIMIT = 60;

/** A client that presses something else every few frames, through the real netcode. */
function playing(client, seed) {
  const random = seededRandom(seed);
  const { frame } = watching(client);
  const timer = setInterval(() => {
    const view = frame();
    const action = view?.actions[Math.floor(random() * view.actions.length)];
    // In the puzzle game that one gives the level up.
    if (action && action !== "restart") view.buttons.set(action, random() < 0.6);
  }, 20);
  client.closed.then(() => clearInterval(timer));
  return client;
}

describe("a live match with latency, a late join, a drop, a return and a leave replays to the same hash", () => {
  let server: Awaited<ReturnType<typeof startServer>>;
  beforeAll(async () => {
    server = await startServer({ latency: 100 });
    // The levels are as bundled, but for an end that comes without anyone having to win.
    for (const [id, loaded] of server.library.games) {
      const config = { ...loaded.game.config, countdown: 0, lives: undefined };
      const levels = loaded.game.levels.map((level) => ({ ...level, timeLimit: TIME_LIMIT }));
      server.library.games.set(id, { ...loaded, game: { ...loaded.game, config, levels } });
    }
  });
  afterAll(() => server.close());

  test.concurrent.for([...openLibrary([], engine).games.keys()])("in %s", async (game, { expect }) => {
    const sdk = new Client(server.url);
    const ada = playing(await seated(sdk.create("game", { game, name: "Ada" })), 1);
    const world = worldOf(ada);
    const presses = (seat) => expect.poll(() => world.seats[seat]?.held).toBeGreaterThan(0);
    await presses(0);
    const bo = playing(await seated(sdk.joinById(ada.code, { name: "Bo" })), 2);
    await presses(1);
    bo.drop();
    await expect.poll(() => world.seats[1].held).toBe(0);
    const back = playing(await seated(sdk.reconnect(bo.room.reconnectionToken)), 3);
    await presses(1);
    await back.room.leave();
    playing(await seated(sdk.joinById(ada.code, { name: "Cy" })), 4);
    await presses(1);
    while (world.status === "playing") skipSeconds(ada, 0.5);

    const { replay, hash, difference } = check(await download(server, (await replayStatusOf(ada)).replay));
    expect(difference).toBeUndefined();
    expect(hash).toBe(hashWorld(world));
    expect(replay.arrivals.map(({ name }) => name)).toEqual(["Ada", "Bo", "Cy"]);
    expect([...readTape(replay.tape)].map(({ mark }) => mark)).toEqual(
      expect.arrayContaining([Mark.rewind, Mark.inputCount, Mark.leave]),
    );
  });
});
