import { describe, expect, it, onTestFinished } from "vitest";
import { game, level } from "../server/colyseus/harness.ts";
import { chromiumPath, inRoom, startBrowser } from "../support/browser.ts";
import { startServer, writeFiles } from "../support/server.ts";

const placing = (name) => ({ "walk/levels/one.json": level({ name, x: 200, y: 16 }) });

describe.skipIf(!chromiumPath)("an author's page", () => {
  it("follows a broken game until it is fixed, then shows saves, problems and the debug overlay", async () => {
    const browser = await startBrowser();
    onTestFinished(() => browser.close());
    const files = { ...game("walk"), ...placing("gound") };
    const server = await startServer({ files, client: browser.client, development: { scriptable: false } });
    onTestFinished(() => server.close());
    const save = (changed) => {
      writeFiles(changed, server.folder);
      server.library.reload("walk");
    };

    const page = await browser.newPage({ viewport: { width: 700, height: 500 } });
    await page.goto(`${server.url}#/play/walk`);
    await page.getByRole("alertdialog").getByText("gound").waitFor();
    save(placing("gaol"));
    await page.getByRole("alertdialog").getByText("gaol").waitFor();
    save(placing("goal"));
    await inRoom(page);

    // The key is offered once the server has told its first tick time.
    const overlay = page.locator(".play-debug");
    const pressF3 = () =>
      page.evaluate(() => !dispatchEvent(new KeyboardEvent("keydown", { code: "F3", cancelable: true })));
    await expect.poll(pressF3).toBe(true);
    await overlay.getByText(/tick +\d+\.\d\d ms/).waitFor();

    save(placing("trpa"));
    await page.locator(".problems").getByText("trpa").waitFor();
    save(placing("hero"));
    await page.locator(".problems").waitFor({ state: "detached" });
    await overlay.getByText(/moving objects +2/).waitFor();

    await page.keyboard.press("F3");
    await overlay.waitFor({ state: "detached" });
    expect(browser.errors).toEqual([]);
  });
});
