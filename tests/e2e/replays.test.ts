import { readFileSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { check, dash, scratch } from "../server/storage/replays/rounds.ts";
import { chromiumPath, inRoom, quickPlay, renderStates, startBrowser, watchFrames } from "../support/browser.ts";
import { startServer } from "../support/server.ts";
import { holdPhase } from "./hold-phase.ts";
import { button, expectAccessible, expectNoInjection, HOSTILE, heading, link } from "./menus-fixtures.ts";

describe.skipIf(!chromiumPath)("in a browser", () => {
  let browser: Awaited<ReturnType<typeof startBrowser>>;
  let server: Awaited<ReturnType<typeof startServer>>;
  beforeAll(async () => {
    browser = await startBrowser();
    server = await startServer({ files: dash({ goalAt: 200 }), client: browser.client, data: scratch() });
  });
  afterAll(async () => {
    await browser?.close();
    await server?.close();
  });

  test("a win is a record, whose ghost runs in the next race and whose replay can be watched", async () => {
    holdPhase("results");
    const page = await browser.newPage({ viewport: { width: 700, height: 500 }, settings: { name: HOSTILE } });
    const xOf = async (ghost) => (await renderStates(page)).find((state) => state.ghost === ghost)?.x;
    await quickPlay(page, server.url, "dash");
    await page.keyboard.down("ArrowRight");
    await page.getByText("New record!").waitFor();
    await page.keyboard.up("ArrowRight");
    await page.getByText("Saved", { exact: true }).waitFor();
    await expect.poll(() => page.locator(".boards bdi").allTextContents()).toEqual([HOSTILE]);
    expect(await link(page, "Watch replay").getAttribute("href")).toMatch(/^#\/replay\/\w+$/);
    await expectAccessible(page);

    // The ghost passes through the one who stands at the start, and takes no place in the race.
    const ghostRan = await watchFrames(page, () => window.rompPlay?.renderStates().some(({ ghost }) => ghost));
    await button(page, "Rematch").click();
    await ghostRan();
    await expect.poll(() => xOf(true)).toBeUndefined();
    expect(await xOf(false)).toBe(32);
    expect(await page.locator(".results").count()).toBe(0);

    await page.goto(`${server.url}#/game/dash`);
    await page.getByRole("region", { name: "Records" }).getByRole("link").click();
    await inRoom(page);
    await expect.poll(() => xOf(false)).toBeGreaterThan(180);
    await button(page, "Play").waitFor();
    await page.getByRole("slider", { name: "Seek" }).fill("0");
    await expect.poll(() => xOf(false)).toBe(32);
    await page.getByLabel("Speed").selectOption("0.25");
    // The replay is short, so Pause is clicked on the first frame that offers it.
    const paused = await watchFrames(page, () => {
      const pause = document.querySelector("button[aria-label=Pause]");
      pause?.click();
      return pause !== null;
    });
    await button(page, "Play").click();
    await paused();
    await button(page, "Play").waitFor();
    await expectAccessible(page);
    await expectNoInjection(page);

    const [file] = await Promise.all([page.waitForEvent("download"), link(page, "Download").click()]);
    expect(file.suggestedFilename()).toMatch(/^dash-one-\w+\.replay$/);
    expect(check(readFileSync(await file.path())).difference).toBeUndefined();

    await page.goto(`${server.url}#/replay/0123`);
    await heading(page, "Replay not found").waitFor();
    expect(browser.errors).toEqual([]);
  });
});
