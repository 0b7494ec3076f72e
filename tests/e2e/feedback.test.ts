import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { game, level } from "../server/colyseus/harness.ts";
import { chromiumPath, inRoom, quickPlay, startBrowser, watchFrames } from "../support/browser.ts";
import { startServer } from "../support/server.ts";
import { holdPhase } from "./hold-phase.ts";

const SMALL = { viewport: { width: 640, height: 360 } };
const race = { mode: "race", countdown: 0, finishWindow: 0, feedback: { goal: "goal", victory: { seconds: 4 } } };
const pit = { bounds: { width: 320, height: 200 }, objects: [{ name: "hero", x: 32, y: 16 }] };
const files = {
  ...game("race", race, { one: level({ name: "goal", x: 160, y: 16 }) }),
  ...game("fall", { respawnDelay: 600, feedback: { respawnCountdown: true } }, { one: pit }),
};

describe.skipIf(!chromiumPath)("feedback", () => {
  let browser: Awaited<ReturnType<typeof startBrowser>>;
  let server: Awaited<ReturnType<typeof startServer>>;
  beforeAll(async () => {
    browser = await startBrowser();
    server = await startServer({ files, client: browser.client });
  });
  afterEach(() => browser.closePages());
  afterAll(() => Promise.all([browser?.close(), server?.close()]));

  test("a race shows one's place, and its winner is celebrated before the table", async () => {
    holdPhase("results");
    const [page, friend] = [await browser.newPage(SMALL), await browser.newPage(SMALL)];
    await friend.goto(`${server.url}#/room/${await quickPlay(page, server.url, "race")}`);
    await inRoom(friend);
    await expect.poll(() => friend.locator(".play-race").textContent()).toBe("Place 2 of 2");
    const celebration = await watchFrames(friend, () => {
      const table = document.querySelector(".results table");
      return table && { headline: document.querySelector(".results h2").textContent, table: table.checkVisibility() };
    });
    await friend.keyboard.down("ArrowRight");
    expect(await celebration()).toEqual({ headline: "You win!", table: false });
    await expect.poll(() => friend.locator(".play-race").textContent()).toBe("Place 1 of 2");
    await friend.locator(".results table").waitFor();
  });

  test("a dead character's player sees the seconds until it returns", async () => {
    const page = await browser.newPage(SMALL);
    await quickPlay(page, server.url, "fall");
    expect(await page.locator(".play-prompt").textContent()).toMatch(/^Back in (600|5\d\d)$/);
  });
});
