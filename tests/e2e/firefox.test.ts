import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { PACKAGE_ROOT } from "../../server/process/package-root.ts";
import { dash } from "../server/storage/replays/rounds.ts";
import { WAIT_MS } from "../support/browser.ts";
import { firefoxPath, startFirefox } from "../support/firefox.ts";
import { startServer } from "../support/server.ts";
import { holdPhase } from "./hold-phase.ts";

test.skipIf(!firefoxPath)("a level is won in Firefox, by running and jumping over a wall", async () => {
  holdPhase("results");
  const files = dash({ goalAt: 200 });
  files["dash/levels/one.json"].objects.push({ name: "ground", x: 96, y: 16 });
  const server = await startServer({ files, client: join(PACKAGE_ROOT, "dist", "client"), latency: 100 });
  onTestFinished(() => server.close());
  const browser = await startFirefox();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  page.setDefaultTimeout(WAIT_MS);
  const errors = [];
  page.on("pageerror", (error) => errors.push(error));
  const heroX = () => page.evaluate(() => window.rompPlay?.renderStates().find(({ controlled }) => controlled)?.x);

  await page.goto(`${server.url}#/play/dash/`);
  await expect.poll(heroX, { timeout: WAIT_MS }).toBe(32);
  await page.waitForSelector(".loading-screen", { hidden: true });
  await page.keyboard.down("ArrowRight");
  await expect.poll(heroX).toBeCloseTo(84);
  await page.keyboard.down(" ");
  await page.waitForSelector(".results");
  expect(await page.$eval(".results", (results) => results.textContent)).toContain("You win!");
  expect(errors).toEqual([]);
});
