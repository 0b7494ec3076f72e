import { Client } from "@colyseus/sdk";
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from "vitest";
import { chromiumPath, inRoom, LAN_HOST, quickPlay, renderStates, startBrowser } from "../support/browser.ts";
import { startServer } from "../support/server.ts";
import { GAMES } from "./menus-fixtures.ts";

describe.skipIf(!chromiumPath)("in a browser that lacks or forbids something", () => {
  let browser: Awaited<ReturnType<typeof startBrowser>>;
  let server: Awaited<ReturnType<typeof startServer>>;
  beforeAll(async () => {
    browser = await startBrowser();
  });
  beforeEach(async () => {
    server = await startServer({ files: GAMES, client: browser.client });
  });
  afterEach(async () => {
    await browser.closePages();
    await server.close();
    expect(browser.errors.splice(0)).toEqual([]);
  });
  afterAll(() => browser?.close());

  const viewport = { width: 500, height: 400 };
  const player = (name = "Ada") => browser.newPage({ viewport, settings: { name } });
  const ownRoom = (page, url = server.url) => quickPlay(page, url, "meadow");
  const heroes = async (page) => (await renderStates(page)).filter(({ name }) => name === "hero");

  test("a game loads where a Permissions-Policy forbids gamepads", async () => {
    const page = await player();
    await page.addInitScript(() => {
      navigator.getGamepads = () => {
        throw new DOMException("Access to the feature 'gamepad' is disallowed by permissions policy.", "SecurityError");
      };
    });
    await quickPlay(page, server.url, "meadow");
    expect(await heroes(page)).toHaveLength(1);
  });

  test("a long name is drawn with no Intl.Segmenter, and a later frame that fails is shown as an error", async () => {
    const page = await player("W".repeat(24));
    await page.addInitScript(() => {
      delete Intl.Segmenter;
      const { fillText } = CanvasRenderingContext2D.prototype;
      window.texts = [];
      CanvasRenderingContext2D.prototype.fillText = function (text, ...place) {
        window.texts.push(text);
        fillText.call(this, text, ...place);
      };
    });
    const code = await ownRoom(page);
    const guest = await new Client(server.url).joinById(code);
    guest.onMessage("*", () => {});
    await expect.poll(() => page.evaluate(() => window.texts.join())).toMatch(/W+…/);
    await page.evaluate(() => {
      Object.defineProperty(window, "devicePixelRatio", {
        get() {
          throw new Error("Each frame reads this.");
        },
      });
    });
    await page.getByText("Try again, or pick another game.").waitFor();
    await guest.leave();
  });

  test("a gamepad alone unlocks sound", async () => {
    const page = await player();
    await page.addInitScript(() => {
      Object.defineProperty(AudioContext.prototype, "state", {
        get: () => (window.unlocked ? "running" : "suspended"),
      });
      AudioContext.prototype.resume = async () => {
        window.unlocked = true;
      };
    });
    await quickPlay(page, server.url, "sprint");
    expect(await page.evaluate(() => window.unlocked)).toBeUndefined();
    await page.evaluate(() => {
      navigator.getGamepads = () => [{ connected: true, axes: [], buttons: [{ pressed: true }] }];
    });
    await page.waitForFunction(() => window.unlocked);
  });

  test("a duplicated tab is a new player, and a reloaded one is not, also over plain HTTP", async () => {
    const first = await player();
    // The copy waits for the first tab's answer, however slow the machine.
    await first.context().addInitScript(() => {
      AbortSignal.timeout = () => new AbortController().signal;
    });
    await ownRoom(first, server.url.replace("127.0.0.1", LAN_HOST));
    // A window that a page opens gets a copy of its session storage, as a duplicated tab does.
    const [second] = await Promise.all([first.waitForEvent("popup"), first.evaluate(() => void open(location.href))]);
    await inRoom(second);
    const ownSeat = (page) => page.evaluate(() => window.rompPlay?.ownSeat());
    await expect.poll(() => Promise.all([first, second].map(ownSeat))).toEqual([0, 1]);
    await second.reload();
    await inRoom(second);
    await expect.poll(() => ownSeat(second)).toBe(1);
  });
});
