import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { chromiumPath, PHONE, startBrowser } from "../support/browser.ts";
import { startServer } from "../support/server.ts";
import { button, expectAccessible, expectNoInjection, GAMES, heading, link, SCRIPTED } from "./menus-fixtures.ts";

describe.skipIf(!chromiumPath)("the menus outside a room", () => {
  let browser: Awaited<ReturnType<typeof startBrowser>>;
  let server: Awaited<ReturnType<typeof startServer>>;
  beforeAll(async () => {
    browser = await startBrowser();
    server = await startServer({ files: GAMES, client: browser.client });
  });
  afterEach(async () => {
    await browser.closePages();
    expect(browser.errors.splice(0)).toEqual([]);
  });
  afterAll(() => Promise.all([browser?.close(), server?.close()]));

  async function open(hash, options) {
    const page = await browser.newPage(options);
    await page.goto(server.url + hash);
    return page;
  }
  const titles = (page) => page.locator(".card h2").allTextContents();

  test("the splash gives way to any key, and is not shown again on reload", async () => {
    const page = await browser.newPage();
    await page.clock.install();
    await page.clock.pauseAt(Date.now() + 60_000);
    await page.goto(server.url);
    await button(page, "Skip").waitFor();
    await page.keyboard.press("x");
    await button(page, "Skip").waitFor({ state: "detached" });
    await page.reload();
    await page.locator(".masthead").waitFor();
  });

  test("the library appears within 100 kB of gzipped script, all from its own server", async () => {
    const page = await browser.newPage({ locale: "hi" });
    const hosts = new Set();
    const withheld = [];
    let spent = 0;
    page.on("request", (request) => hosts.add(new URL(request.url()).host));
    await page.route("**/*.js", (route) => {
      const bytes = gzipSync(readFileSync(join(browser.client, new URL(route.request().url()).pathname))).length;
      if (spent + bytes > 100_000) return withheld.push(bytes);
      spent += bytes;
      return route.continue();
    });
    await page.goto(server.url);
    await link(page, "Meadow").waitFor();
    // Phaser is asked for behind the library, unprompted.
    await expect.poll(() => Math.max(...withheld)).toBeGreaterThan(100_000);
    expect([...hosts]).toEqual([new URL(server.url).host]);

    await page.locator(".card .button").first().click();
    await page.getByRole("progressbar").waitFor();
  });

  test("search and tags narrow the library, and back and forward keep one's place", async () => {
    const page = await open("");
    await page.getByRole("searchbox").fill("CAFE");
    await expect.poll(() => titles(page)).toEqual(["Café Sprint"]);
    await page.getByRole("searchbox").fill("");
    await button(page, "Fun").click();
    await expect.poll(() => titles(page)).toEqual(["Meadow"]);

    await link(page, "Meadow").click();
    await link(page, "Quick play").waitFor();
    await page.goBack();
    await expect.poll(() => titles(page)).toEqual(["Meadow"]);
    await page.goForward();
    await page.reload();
    await link(page, "Quick play").waitFor();
    expect(await page.title()).toBe("Meadow · Romp");
  });

  test("details are in the browser's language, and the date does not shift west of Greenwich", async () => {
    const page = await open("#/game/meadow", { locale: "de-DE", timezoneId: "Pacific/Honolulu" });
    await heading(page, "Wiese").waitFor();
    const details = await page.locator(".facts").innerText();
    for (const text of ["A & B", "5. März 2020", "Sonnig · Caves", "Musik", "Gaudi", "Familienfreundlich", "moss"]) {
      expect(details).toContain(text);
    }
  });

  test("a game's metadata stays text", async () => {
    const page = await open("");
    await link(page, SCRIPTED).click();
    await link(page, "Quick play").waitFor();
    expect(await page.getByText(SCRIPTED, { exact: true }).count()).toBe(6);
    await expectNoInjection(page);
  });

  test("settings apply with no reload and are remembered", async () => {
    const page = await open("#/game/meadow");
    await button(page, /Settings/).click();
    await page.getByLabel("Your name").fill("Ann");
    await page.getByLabel("Colour scheme").selectOption("High contrast");
    await page.getByLabel("Language").selectOption("العربية");
    await heading(page, "الإعدادات").waitFor();
    await page.reload();
    await button(page, /Ann/).waitFor();
    const html = await page.evaluate(() => {
      const { lang, dir, dataset } = document.documentElement;
      return [lang, dir, dataset.scheme];
    });
    expect(html).toEqual(["ar", "rtl", "contrast"]);
  });

  test("rebinding a key that is in use says so, holds for one game only, and can be reset", async () => {
    const page = await open("#/game/meadow");
    await button(page, /Settings/).click();
    const keys = (action) =>
      button(page, new RegExp(`^${action}`))
        .locator("kbd")
        .allTextContents();
    await button(page, /^Jump/).click();
    await page.keyboard.press("KeyD");
    await page.getByText("D was used for “Right”. It is now “Jump”.").waitFor();
    expect(await keys("Right")).not.toContain("D");

    await page.getByLabel("Game", { exact: true }).selectOption("sprint");
    await expect.poll(() => keys("Jump")).toContain("Space");
    await page.getByLabel("Game", { exact: true }).selectOption("meadow");
    await expect.poll(() => keys("Jump")).toContain("D");
    await button(page, "Reset controls").click();
    await expect.poll(() => keys("Right")).toContain("D");
  });

  test.for([
    ["as set", { settings: { transitions: true, transitionDuration: 200 } }, ["100 to 0", "100 to 1"]],
    ["not when switched off", { settings: { transitions: false } }, []],
    ["not under reduced motion", { settings: { transitions: true }, reducedMotion: "reduce" }, []],
  ])("screens fade out and in: %s", async ([, options, fades]) => {
    const page = await open("#/game/meadow", options);
    await page.evaluate(() => {
      const { animate } = Element.prototype;
      window.fades = [];
      Element.prototype.animate = function (frames, timing) {
        window.fades.push(`${timing.duration} to ${frames.opacity[1]}`);
        return animate.call(this, frames, timing);
      };
    });
    await link(page, "All games").click();
    await heading(page, "Pick a game").waitFor();
    expect(await page.evaluate(() => window.fades)).toEqual(fades);
  });

  test("a gamepad moves through the menus", async () => {
    const page = await open("#/game/meadow");
    await link(page, "Quick play").waitFor();
    const press = (index) =>
      page.evaluate(async (index) => {
        for (const pressed of [true, false]) {
          navigator.getGamepads = () => [{ connected: true, axes: [], buttons: { [index]: { pressed } } }];
          for (const _ of [1, 2]) await new Promise(requestAnimationFrame);
        }
      }, index);
    const [a, b, start] = [0, 1, 9];
    await press(start);
    await heading(page, "Settings").waitFor();
    await press(b);
    await page.getByRole("dialog").waitFor({ state: "detached" });
    await link(page, "All games").focus();
    await press(a);
    await heading(page, "Pick a game").waitFor();
  });

  test.for([
    ["light, on a desktop", { settings: { scheme: "light" } }],
    ["dark, on a phone, in German", { ...PHONE, colorScheme: "dark", locale: "de" }],
    ["high contrast, on a phone, in Arabic", { ...PHONE, contrast: "more", locale: "ar" }],
  ])("axe finds nothing serious: %s", async ([, options]) => {
    const page = await open("", options);
    await page.locator(".card").first().waitFor();
    await expectAccessible(page);
    await page.locator('a[href="#/game/meadow"]').click();
    await page.locator(".facts").waitFor();
    await expectAccessible(page);
    await page.locator(".profile").click();
    await expectAccessible(page);
  });

  test.for([
    ["#/room/BCDFGH", "That room is gone"],
    ["#/game/nothing", "Nothing to play here"],
    ["#/play/broken", "The game failed to load"],
  ])("%s explains itself and leads on to the library", async ([hash, title]) => {
    const page = await open(hash);
    await page.getByRole("alertdialog", { name: title }).waitFor();
    await button(page, "All games").click();
    await link(page, "Meadow").waitFor();
  });

  test("a server that is down, and then of another version, leaves no blank page", async () => {
    const page = await browser.newPage();
    await page.route("**/api/**", (route) => route.abort());
    await page.goto(`${server.url}#/game/meadow`);
    await page.getByRole("alertdialog", { name: "Can't reach the server" }).waitFor();
    await expectAccessible(page);

    await page.unrouteAll();
    await page.route("**/api/server", (route) => route.fulfill({ json: { protocol: -1, broken: [] } }));
    await page.keyboard.press("Enter");
    await page.getByRole("alertdialog", { name: "Romp has been updated" }).waitFor();

    await page.unrouteAll();
    await page.keyboard.press("Enter");
    await link(page, "Quick play").waitFor();
  });
});
