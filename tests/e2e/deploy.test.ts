import { Client } from "@colyseus/sdk";
import { afterAll, afterEach, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { PROTOCOL_VERSION } from "../../shared/protocol/api.ts";
import { Room } from "../../shared/room/room.ts";
import { game, level, PRESETS, seated } from "../server/colyseus/harness.ts";
import { getJson, metric } from "../server/http/fixture.ts";
import { journalEvents, until } from "../server/storage/journal/fixture.ts";
import { check, download, scratch } from "../server/storage/replays/rounds.ts";
import { chromiumPath, inRoom, quickPlay, renderStates, startBrowser } from "../support/browser.ts";
import { startNginx } from "../support/nginx.ts";
import { findProgram } from "../support/programs.ts";
import { startRedis } from "../support/redis.ts";
import { freePort, spawnServer, startServer } from "../support/server.ts";

const nginx = findProgram("nginx");
const redisProgram = findProgram("redis");

const WALL = { name: "wall", x: 96, y: 16, width: 16, height: 64 };
const HERO_WIDTH = 12;
const GOAL = { name: "goal", x: 0, y: 16 };
const SCORES = { with: "hero", actions: { action: "change_score", amount: 1, target: "other" } };
/** The hero scores at a wall on its right, and wins on its left, if there is a goal. */
const walk = (...objects) => ({
  ...game("walk", {}, { one: level(WALL, ...objects) }),
  "walk/objects/all.json": [...PRESETS, { name: "wall", solid: true, onCollide: SCORES }],
});

const heroX = async (page) => Math.round((await renderStates(page)).find(({ controlled }) => controlled)?.x);
const expectAtWall = (page) => expect.poll(() => heroX(page), { timeout: 45_000 }).toBe(WALL.x - HERO_WIDTH);

/** The page draws its hero ahead of the server, so a spectator tells when the server has it there too. */
async function walkToWall(page, url, code) {
  const viewer = await seated(new Client(url).joinById(code, { spectate: true }));
  await page.keyboard.down("ArrowRight");
  await until(() => Object.values(viewer.state().players)[0].score > 0);
  await page.keyboard.up("ArrowRight");
  await viewer.room.leave();
}

describe.skipIf(!chromiumPath)("a page that is playing", () => {
  let browser: Awaited<ReturnType<typeof startBrowser>>;
  beforeAll(async () => {
    browser = await startBrowser();
  });
  afterEach(async () => {
    await browser.closePages();
    expect(browser.errors).toEqual([]);
  });
  afterAll(() => browser?.close());

  test.skipIf(!nginx || !redisProgram)(
    "plays through a rolling deploy behind nginx, and finishes its own version of the game",
    async () => {
      const redis = await startRedis(redisProgram, await freePort());
      onTestFinished(() => redis.stop());
      const shared = ["--redis", redis.url, "--data", scratch(), "--trust-proxy", "loopback"];
      async function start(index, files, port = "0") {
        const own = ["--port", port, "--public-address", `/process-${index + 1}`];
        const server = await spawnServer([scratch(files), ...own, ...shared]);
        onTestFinished(() => server.stop());
        return server;
      }
      const processes = await Promise.all([0, 1].map((index) => start(index, walk(GOAL))));
      const proxy = await startNginx(nginx, { folder: scratch(), processes });
      onTestFinished(() => proxy.stop());
      const [{ version }] = await getJson(`${proxy.url}api/games`);

      const page = await browser.newPage({ viewport: { width: 640, height: 360 } });
      const code = await quickPlay(page, proxy.url, "walk");
      const reloaded = vi.fn();
      page.on("load", reloaded);
      await walkToWall(page, proxy.url, code);

      // The room's process goes first, so that the room moves twice.
      const first = (await metric(processes[0].url, "romp_rooms")) === 1 ? 0 : 1;
      for (const index of [first, 1 - first]) {
        const other = processes[1 - index];
        expect(await processes[index].stop("SIGTERM")).toBe(0);
        processes[index] = await start(index, walk(), new URL(processes[index].url).port);
        await until(async () => (await metric(other.url, "romp_room_tick_seconds_count")) > 0);
        expect([await journalEvents(other, "restored"), await inRoom(page)]).toEqual([1, code]);
        await expectAtWall(page);
      }

      await page.keyboard.down("ArrowLeft");
      await page.getByText("Level cleared!").first().waitFor();
      const [record] = await until(async () => {
        const records = await getJson(`${proxy.url}api/records?version=${version}`);
        return records.length > 0 && records;
      });
      const { replay, difference } = check(await download(proxy, record.replay));
      expect([difference, replay.arrivals.length, reloaded.mock.calls]).toEqual([undefined, 1, []]);
    },
    180_000,
  );

  test("reloads into its seat when the next server is newer, and says so when its room cannot come back", async () => {
    const options = { files: walk(), data: scratch(), port: await freePort(), client: browser.client };
    let server = await startServer(options);
    onTestFinished(() => server.close());
    const page = await browser.newPage({ viewport: { width: 640, height: 360 } });
    const code = await quickPlay(page, server.url, "walk");
    await walkToWall(page, server.url, code);

    await server.close();
    await page.getByText("Reconnecting").waitFor();
    // There is only one built client, so the server passes for a newer one until the page reloads.
    let protocol = PROTOCOL_VERSION + 1;
    const { get } = Object.getOwnPropertyDescriptor(Room.prototype, "state");
    const published = vi.spyOn(Room.prototype, "state", "get").mockImplementation(function () {
      return { ...get.call(this), protocol };
    });
    onTestFinished(() => published.mockRestore());
    await page.route(server.url, (route) => {
      protocol = PROTOCOL_VERSION;
      return route.continue();
    });
    const reloaded = page.waitForEvent("load");
    server = await startServer(options);
    await reloaded;
    expect(await inRoom(page)).toBe(code);
    await expectAtWall(page);
    expect(server.rooms.counts().players).toBe(1);

    await server.close();
    const fail = () => expect.fail("This plugin cannot run the round.");
    server = await startServer({ ...options, plugins: [{ systems: [{ name: "fail", phase: "input", setup: fail }] }] });
    await page.getByRole("alertdialog", { name: "The match could not go on" }).waitFor();
  }, 120_000);
});
