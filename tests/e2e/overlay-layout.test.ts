import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { game, level, PRESETS } from "../server/colyseus/harness.ts";
import { chromiumPath, PHONE, PHONE_SIDEWAYS, quickPlay, startBrowser, watchFrames } from "../support/browser.ts";
import { startServer } from "../support/server.ts";

const speech = { action: "say", text: "A speech as wide as it is allowed to be. ".repeat(3), seconds: 600 };
const files = {
  ...game("walk", {}, { one: level({ name: "crier", x: 32, y: 16 }) }),
  "walk/objects/all.json": [...PRESETS, { name: "crier", onCollide: { with: "hero", actions: speech } }],
};

const SMALL_WINDOW = { viewport: { width: 700, height: 500 } };

/** Closing a menu brings the hint back, however long the test has taken. Gives the first truthy result of `read`. */
async function bringBackHint(page, read) {
  await page.keyboard.press("Escape");
  await page.getByRole("dialog").waitFor();
  const seen = await watchFrames(page, read);
  await page.keyboard.press("Escape");
  return seen();
}

describe.skipIf(!chromiumPath)("what lies over the game", () => {
  let browser: Awaited<ReturnType<typeof startBrowser>>;
  let server: Awaited<ReturnType<typeof startServer>>;
  beforeAll(async () => {
    browser = await startBrowser();
    server = await startServer({ files, client: browser.client });
  });
  afterEach(() => browser.closePages());
  afterAll(() => Promise.all([browser?.close(), server?.close()]));

  test.each([
    ["a small window", SMALL_WINDOW],
    ["a phone", PHONE],
    ["a phone in Arabic", { ...PHONE, locale: "ar" }],
    ["a phone held sideways", PHONE_SIDEWAYS],
  ])("what the game says keeps clear of the scoreboard on %s", async (_, options) => {
    const page = await browser.newPage(options);
    await quickPlay(page, server.url, "walk");
    const line = await page.locator(".play-lines p").first().boundingBox();
    const board = await page.locator(".scoreboard").boundingBox();
    const gap = Math.max(board.x - (line.x + line.width), line.x - (board.x + board.width));
    expect(gap).toBeGreaterThan(0);
  });

  test("what the game says keeps clear of a hint of several rows", async () => {
    const page = await browser.newPage({ viewport: { width: 560, height: 500 } });
    await quickPlay(page, server.url, "walk");
    await page.locator(".play-lines p").first().waitFor();
    const gap = await bringBackHint(page, () => {
      const [hint, line] = [".hint", ".play-lines p"].map((part) => document.querySelector(part));
      return hint && { pixels: line.getBoundingClientRect().top - hint.getBoundingClientRect().bottom };
    });
    expect(gap.pixels).toBeGreaterThan(0);
  });

  test("the hint of the controls gives way to the debug overlay", async () => {
    const page = await browser.newPage(SMALL_WINDOW);
    await quickPlay(page, `${server.url}?debug`, "walk");
    await page.locator(".play-debug").waitFor();
    expect(await page.locator(".hint").isVisible()).toBe(false);
    await page.keyboard.press("F3");
    await bringBackHint(page, () => document.querySelector(".hint")?.checkVisibility());
  });
});
