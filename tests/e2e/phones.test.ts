import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { chromiumPath, inRoom, PHONE, quickPlay, renderStates, startBrowser, watchText } from "../support/browser.ts";
import { startServer } from "../support/server.ts";
import { holdPhase } from "./hold-phase.ts";

const UPRIGHT = { ...PHONE, viewport: { width: 390, height: 844 } };
const SIDEWAYS = { width: 844, height: 390 };

const overlap = (a, b) => a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
const pictureOf = (page) => page.locator(".play-viewport").boundingBox();

async function controlsOverPicture(page) {
  const picture = await pictureOf(page);
  const controls = await page.locator(".touch-pad, .touch-stick, .touch-button, .toolbar, .full-screen").all();
  const boxes = await Promise.all(controls.map((control) => control.boundingBox()));
  return boxes.filter((box) => overlap(box, picture));
}

/** Puts a finger down at an offset from an element's centre, and gives the function that lifts it. */
async function touch(page, selector, dx = 0, dy = 0) {
  const { x, y, width, height } = await page.locator(selector).boundingBox();
  const devtools = await page.context().newCDPSession(page);
  const touchPoints = [{ x: x + width / 2 + dx, y: y + height / 2 + dy }];
  await devtools.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints });
  return () => devtools.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
}

describe.skipIf(!chromiumPath)("on a phone", () => {
  let browser: Awaited<ReturnType<typeof startBrowser>>;
  let server: Awaited<ReturnType<typeof startServer>>;
  beforeAll(async () => {
    browser = await startBrowser();
    server = await startServer({ client: browser.client });
  });
  afterEach(async () => {
    await browser.closePages();
    expect(browser.errors).toEqual([]);
  });
  afterAll(() => Promise.all([browser?.close(), server?.close()]));

  test.each(["bramble-hop", "lantern-deep", "parcel-pounce", "rockpool-rovers", "thimble-knights", "tin-trio"])(
    "%s fills what the controls leave, and no control covers it",
    async (game) => {
      const page = await browser.newPage(UPRIGHT);
      await quickPlay(page, server.url, game);
      await expect.poll(() => pictureOf(page)).toEqual({ x: 0, y: 64, width: 390, height: 608 });
      expect(await controlsOverPicture(page)).toEqual([]);
      await page.setViewportSize(SIDEWAYS);
      await expect.poll(async () => (await pictureOf(page)).width).toBe(530);
      expect(await controlsOverPicture(page)).toEqual([]);
    },
  );

  test("the thumb stick steers a top-down character", async () => {
    const page = await browser.newPage(UPRIGHT);
    await quickPlay(page, server.url, "lantern-deep");
    const own = async () => (await renderStates(page)).find(({ controlled }) => controlled);
    const start = await own();
    await touch(page, ".touch-stick", 30, -30);
    await expect.poll(async () => (await own()).x).toBeGreaterThan(start.x + 8);
    await expect.poll(async () => (await own()).y).toBeGreaterThan(start.y + 8);
  });

  test("Restart takes a hold, the others are told who did it, and the results count what was found", async () => {
    const page = await browser.newPage({ ...UPRIGHT, settings: { name: "<b>Ann" } });
    const code = await quickPlay(page, server.url, "tin-trio");
    const friend = await browser.newPage({ viewport: { width: 640, height: 360 } });
    await friend.goto(`${server.url}#/room/${code}`);
    await inRoom(friend);
    holdPhase("results");
    const prompted = await watchText(page, "Keep holding: Restart");
    const told = await watchText(friend, "<b>Ann chose “Restart”");
    await touch(page, "[data-action=restart]");
    await prompted();
    await told();
    await friend.locator(".results").getByText("Cogs 0 of 1").waitFor();
  });

  test("the page has a manifest with an icon", async () => {
    const page = await browser.newPage(UPRIGHT);
    await page.goto(server.url);
    const url = await page.locator("link[rel=manifest]").evaluate((link) => link.href);
    const { icons } = await (await fetch(url)).json();
    expect((await fetch(new URL(icons[0].src, url))).headers.get("content-type")).toBe("image/png");
  });
});
