import { describe, expect, it, onTestFinished } from "vitest";
import { chromiumPath, quickPlay, renderStates, startBrowser } from "../support/browser.ts";
import { startServer } from "../support/server.ts";

const gun = { type: "ShooterComponent", projectile: "shot", speed: 20, cooldown: 100, aim: "pointer" };
const files = {
  "range/meta.json": {},
  "range/objects/all.json": [
    { name: "ground", solid: true },
    { name: "shot", width: 6, height: 6, round: true, components: "ProjectileComponent" },
    { name: "hero", components: ["PlayerComponent", gun] },
  ],
  "range/levels/one.json": {
    tiles: {
      size: 16,
      legend: {
        "#": "ground",
        "/": { name: "ground", slope: "right" },
        v: { name: "ground", slope: { left: 0.25, right: 1, ceiling: true } },
        o: { name: "ground", round: true },
      },
      rows: ["..........v#", "............", "......../#.o", "......./##..", "############"],
    },
    objects: [{ name: "hero", x: 104, y: 40 }],
  },
};

describe.skipIf(!chromiumPath)("pointer aim", () => {
  it("fires towards a click", async () => {
    const browser = await startBrowser();
    onTestFinished(() => browser.close());
    const server = await startServer({ files, client: browser.client, development: { scriptable: false } });
    onTestFinished(() => server.close());
    const page = await browser.newPage();
    await quickPlay(page, server.url, "range");
    const find = async (wanted) => (await renderStates(page)).find(({ name }) => name === wanted);
    await expect.poll(async () => (await find("hero"))?.y).toBeCloseTo(24);

    const hero = await find("hero");
    await page.mouse.move(hero.screenX - 200, hero.screenY - 200);
    await page.mouse.down();
    await expect.poll(async () => (await find("shot"))?.x).toBeLessThan(hero.x - 20);
    const shot = await find("shot");
    expect((shot.y + 3 - hero.y - 8) / (shot.x + 3 - hero.x - 8)).toBeCloseTo(-1, 0);
    expect(browser.errors).toEqual([]);
  });
});
