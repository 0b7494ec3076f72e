import { join } from "node:path";
import { chromium } from "playwright-core";
import { PACKAGE_ROOT } from "../../server/process/package-root.ts";
import { findProgram } from "./programs.ts";

/** For `describe.skipIf(!chromiumPath)`. */
export const chromiumPath = findProgram("chromium");

export const DESKTOP = { viewport: { width: 1280, height: 720 } };
export const PHONE = { viewport: { width: 390, height: 800 }, isMobile: true, hasTouch: true };
export const PHONE_SIDEWAYS = { ...PHONE, viewport: { width: 800, height: 390 } };

/** A name for 127.0.0.1 that Chromium does not take for a secure context, like an address on a local network. */
export const LAN_HOST = "romp.test";

/** Chromium, and the built client's folder for the `client` option of `startServer`. */
export async function startBrowser() {
  const browser = await chromium.launch({
    executablePath: chromiumPath,
    args: ["--disable-gpu", "--disable-quic", `--host-resolver-rules=MAP ${LAN_HOST} 127.0.0.1`],
  });
  const errors = [];
  const closePages = () => Promise.all(browser.contexts().map((context) => context.close()));
  return {
    client: join(PACKAGE_ROOT, "dist", "client"),
    /** What the pages have thrown and not caught. */
    errors,
    /**
     * A blank page in a browser profile of its own. `settings` are stored as a returning player's, with transitions
     * off unless given. The other options are Playwright's, such as `...PHONE` or `locale`.
     */
    async newPage({ settings = {}, ...options } = {}) {
      const context = await browser.newContext({ ...DESKTOP, locale: "en-US", ...options });
      await context.addInitScript(
        (stored) => {
          if (location.protocol === "http:") localStorage["romp.settings"] ??= stored;
        },
        JSON.stringify({ version: 1, transitions: false, ...settings }),
      );
      context.on("weberror", (thrown) => errors.push(thrown.error().stack));
      return context.newPage();
    },
    closePages,
    close: () => browser.close(),
  };
}

/** Waits until the page is in a room with its level drawn, and gives the room's code. */
export async function inRoom(page) {
  await page.locator(".overlay").waitFor({ state: "attached" });
  await page.locator(".loading-screen").waitFor({ state: "hidden" });
  return page.url().split("/").at(-1);
}

/** Goes straight into a game, with no splash or menu, and gives the room's code. */
export async function quickPlay(page, serverUrl, game, level = "") {
  await page.goto(`${serverUrl}#/play/${game}/${level}`);
  return inRoom(page);
}

/** The moving objects as last drawn: `{ name, seat, controlled, x, y, screenX, screenY, … }`. */
export function renderStates(page) {
  return page.evaluate(() => window.rompPlay?.renderStates() ?? []);
}
