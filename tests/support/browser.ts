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

/** Only bounds a failure. On two busy cores, a game can take half a minute to load. */
export const WAIT_MS = 90_000;

const DISABLED_FEATURES = [
  // Each window would load its address bar's pop-ups, for over a second of processor time.
  "WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,PreloadTopChromeWebUI,InitialWebUI,WebUIReloadButton",
  // This list replaces Playwright's. These of its entries keep navigation predictable, and Chromium off the network.
  "AvoidUnnecessaryBeforeUnloadCheckSync,DestroyProfileOnBrowserClose,PaintHolding",
  "HttpsUpgrades,HttpsFirstBalancedModeAutoEnable",
  "AimEnabled,LensOverlay,MediaRouter,NetworkTimeServiceQuerying,OptimizationHints,PreconnectToSearch",
].join();

export function launchChromium(...flags: string[]) {
  const args = ["--disable-gpu", "--disable-quic", `--disable-features=${DISABLED_FEATURES}`, ...flags];
  return chromium.launch({ executablePath: chromiumPath, args });
}

/** Chromium, and the built client's folder for the `client` option of `startServer`. */
export async function startBrowser() {
  const browser = await launchChromium(`--host-resolver-rules=MAP ${LAN_HOST} 127.0.0.1`);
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
      context.setDefaultTimeout(WAIT_MS);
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

/** Waits until the page is in a room with its level and its player drawn, and gives the room's code. */
export async function inRoom(page) {
  await page.locator(".overlay").waitFor({ state: "attached" });
  await page.locator(".loading-screen").waitFor({ state: "hidden" });
  // A player enters the level only after its first frame.
  await page.waitForFunction(
    () => window.rompPlay?.ownSeat() !== undefined || document.querySelector(".spectator-bar, .replay-foot"),
  );
  await page.evaluate(() => new Promise(requestAnimationFrame));
  return page.url().split("/").at(-1);
}

/** Goes straight into a game, with no splash or menu, and gives the room's code. */
export async function quickPlay(page, serverUrl, game, level = "") {
  await page.goto(`${serverUrl}#/play/${game}/${level}`);
  return inRoom(page);
}

/**
 * For what shows only briefly, and so can come and go between two polls. From now on, `read(argument)` runs in the page
 * on every frame. Gives a function that waits for its first truthy result.
 */
export async function watchFrames(page, read, argument = null) {
  const seen = await page.evaluateHandle(`(() => {
    const seen = {};
    const look = () => (seen.value = (${read})(${JSON.stringify(argument)})) || requestAnimationFrame(look);
    look();
    return seen;
  })()`);
  return async () => (await page.waitForFunction(({ value }) => value, seen)).jsonValue();
}

/** As `watchFrames`, for a text anywhere on the page. */
export function watchText(page, text: string) {
  return watchFrames(page, (text) => document.body.textContent.includes(text), text);
}

/** The moving objects as last drawn: `{ name, seat, controlled, x, y, screenX, screenY, … }`. */
export function renderStates(page) {
  return page.evaluate(() => window.rompPlay?.renderStates() ?? []);
}
