import { Client } from "@colyseus/sdk";
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from "vitest";
import { chromiumPath, inRoom, PHONE, startBrowser } from "../support/browser.ts";
import { startServer } from "../support/server.ts";
import { button, expectAccessible, GAMES, heading } from "./menus-fixtures.ts";

describe.skipIf(!chromiumPath)("seats and the lobby", () => {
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

  async function hostLobby(game, options) {
    const page = await browser.newPage({ settings: { name: "Ann" }, ...options });
    await page.goto(`${server.url}#/private/${game}`);
    return { page, code: await page.locator(".room-code").textContent() };
  }

  async function guest(code, name) {
    const room = await new Client(server.url).joinById(code, { name, playerToken: name.repeat(8) });
    room.onMessage("*", () => {});
    return room;
  }

  const players = (page) => page.locator("li:has(.avatar) .listing-name bdi").allTextContents();

  test("a mute and a new name outlast a reload, and a double click removes one person, who can be let back in", async () => {
    const { page, code } = await hostLobby("sprint");
    for (const name of ["Bob", "Cat"]) await guest(code, name);
    await button(page, "Mute Cat").click();
    await button(page, "Unmute Cat").waitFor();
    await button(page, /Settings/).click();
    await page.getByLabel("Your name").fill("Annie");
    await page.reload();
    await button(page, "Unmute Cat").waitFor();
    await expect.poll(() => players(page)).toContain("Annie");

    const { x, y } = await button(page, "Remove Bob").boundingBox();
    // The second click comes once the next row has moved under the pointer, and is timed as a double click's.
    await page.evaluate(() => Object.defineProperty(MouseEvent.prototype, "timeStamp", { value: 0 }));
    await page.mouse.click(x + 20, y + 20);
    await button(page, "Let back in: Bob").waitFor();
    await page.mouse.click(x + 20, y + 20);

    await button(page, "Let back in: Bob").click();
    await heading(page, "Removed").waitFor({ state: "detached" });
    await guest(code, "Bob");
    await expect.poll(async () => (await players(page)).sort()).toEqual(["Annie", "Bob", "Cat"]);
  });

  test("on a phone, a spectator takes a seat, sees new chat, keeps a half-typed line, and plays", async () => {
    const host = await new Client(server.url).create("game", { game: "meadow", lobby: true, name: "Bob" });
    host.onMessage("*", () => {});
    const page = await browser.newPage({ ...PHONE, settings: { name: "Ann" } });
    await page.goto(`${server.url}#/watch/${host.roomId}`);
    await button(page, "Join").tap();
    await button(page, "I'm ready").waitFor();
    expect(page.url()).toContain(`#/room/${host.roomId}`);
    await page.reload();
    await expect.poll(() => players(page)).toEqual(["Bob", "Ann"]);

    host.send("chat", { text: "Hello" });
    await button(page, /Bob Hello/).waitFor();
    await expectAccessible(page);
    await page.getByPlaceholder("Say something").fill("half a li");
    host.send("start");
    await inRoom(page);
    await expect.poll(() => page.evaluate(() => window.rompPlay?.ownSeat())).toBe(1);
    await button(page, "Chat").tap();
    expect(await page.getByPlaceholder("Say something").inputValue()).toBe("half a li");
  });
});
