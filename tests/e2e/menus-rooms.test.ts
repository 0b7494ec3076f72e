import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from "vitest";
import {
  chromiumPath,
  inRoom,
  LAN_HOST,
  PHONE,
  quickPlay,
  renderStates,
  startBrowser,
  watchFrames,
  watchText,
} from "../support/browser.ts";
import { startServer, writeFiles } from "../support/server.ts";
import { holdPhase } from "./hold-phase.ts";
import {
  button,
  expectAccessible,
  expectNoInjection,
  GAMES,
  HOSTILE,
  heading,
  link,
  proxyAt,
  SCRIPTED,
  tabToAndPress,
} from "./menus-fixtures.ts";

/** Where a hero comes to rest against the right wall, and where it starts. */
const WALL_X = 224;
const START_X = 64;

describe.skipIf(!chromiumPath)("the menus in a room", () => {
  let browser: Awaited<ReturnType<typeof startBrowser>>;
  let server: Awaited<ReturnType<typeof startServer>>;
  beforeAll(async () => {
    browser = await startBrowser();
  });
  beforeEach(async () => {
    holdPhase("results");
    server = await startServer({ files: GAMES, client: browser.client });
  });
  afterEach(async () => {
    await browser.closePages();
    await server.close();
    expect(browser.errors.splice(0)).toEqual([]);
  });
  afterAll(() => browser?.close());

  /** Small, since there may be no GPU to draw with. */
  const player = (name, options) =>
    browser.newPage({ viewport: { width: 700, height: 500 }, settings: { name }, ...options });

  async function follow(page, code, screen = "room") {
    await page.goto(`${server.url}#/${screen}/${code}`);
    await inRoom(page);
    return page;
  }

  const heroes = async (page) =>
    Object.fromEntries(
      (await renderStates(page)).filter(({ name }) => name === "hero").map(({ seat, x }) => [seat, Math.round(x)]),
    );

  /** The key repeats, as a real one does. */
  async function holdUntil(page, key, arrived) {
    await expect.poll(() => page.keyboard.down(key).then(arrived)).toBe(true);
    await page.keyboard.up(key);
  }
  const walkToWall = (page, seat, watcher = page) =>
    holdUntil(page, "KeyD", async () => (await heroes(watcher))[seat] === WALL_X);
  const walkToFlag = (page, result) => holdUntil(page, "KeyA", () => heading(page, result).isVisible());

  async function say(page, text) {
    await page.keyboard.press("Enter");
    await page.keyboard.type(text);
    await page.keyboard.press("Enter");
  }

  test("a friend follows an invite link (plain http, behind a path prefix), and the two see each other move", async () => {
    const ann = await player("Ann");
    const url = await proxyAt("/games/x/", server.url);
    await ann.goto(`${url.replace("127.0.0.1", LAN_HOST)}#/game/meadow`);
    expect(await ann.evaluate(() => isSecureContext)).toBe(false);
    await ann.getByLabel("Private room").check();
    await link(ann, "Create room").click();
    await ann.getByRole("img", { name: "Scan to join" }).waitFor();
    const copied = await watchText(ann, "Copied");
    await button(ann, "Copy").click();
    await copied();
    await expectAccessible(ann);
    const invitation = await ann.getByLabel("Invite link").inputValue();
    expect(await (await fetch(`${server.url}api/rooms`)).json()).toEqual([]);

    const bob = await player("Bob", { settings: { transitions: true } });
    await bob.goto(invitation);
    await button(bob, "I'm ready").click();
    await ann.getByText("1 of 1 ready").waitFor();
    await button(ann, "Start").click();
    await Promise.all([inRoom(ann), inRoom(bob)]);
    await walkToWall(ann, 0, bob);
    await expect.poll(() => heroes(bob)).toEqual({ 0: WALL_X, 1: START_X });
    await walkToWall(bob, 1, ann);
    await expect.poll(() => heroes(ann)).toEqual({ 0: WALL_X, 1: WALL_X });
  });

  test("a party changes game, retries, returns to the lobby, and stays private through a restart", async () => {
    const ann = await player("Ann");
    await ann.goto(`${server.url}#/private/meadow`);
    const invitation = await ann.getByLabel("Invite link").inputValue();
    const bob = await player("Bob", PHONE);
    await bob.goto(invitation);
    await ann.getByLabel("Game", { exact: true }).selectOption("Café Sprint");
    await heading(bob, "Café Sprint").waitFor();
    await ann.getByLabel("Level", { exact: true }).selectOption("Caves");
    await bob.getByText("Caves").waitFor();
    await expectAccessible(bob);
    await bob.goto("about:blank");

    await button(ann, "Remove Bob").click();
    await button(ann, "Start").click();
    await inRoom(ann);
    await walkToFlag(ann, "You win!");
    const countDown = holdPhase("countdown");
    await button(ann, "Retry").click();
    await ann.getByRole("timer").waitFor();
    countDown();
    const late = await player("Cat");
    await ann.getByRole("timer").waitFor({ state: "detached" });
    await late.goto(invitation);
    await late.getByText("You join the next race.").waitFor();
    await walkToFlag(ann, "You win!");
    await button(ann, "Back to the lobby").click();
    await button(late, "I'm ready").waitFor();

    await ann.getByLabel("Level", { exact: true }).selectOption("Caves");
    await late.getByText("Caves").waitFor();
    const { port } = new URL(server.url);
    await server.close();
    server = await startServer({ files: GAMES, client: browser.client, port: Number(port) });
    await button(ann, "Try again").click();
    await ann.getByText("Private room").waitFor();
    expect(await ann.getByLabel("Level", { exact: true }).inputValue()).toBe("two");
    expect(await (await fetch(`${server.url}api/rooms`)).json()).toEqual([]);
  });

  test("the keyboard alone leads from the library through a level and out again", async () => {
    const page = await player("Ann");
    await page.goto(server.url);
    await tabToAndPress(page, link(page, "Play Meadow"));
    await inRoom(page);
    await walkToFlag(page, "Level cleared!");
    const hint = await watchFrames(page, () => document.querySelector(".hint")?.textContent.match(/^Caves.*/)?.[0]);
    await tabToAndPress(page, button(page, "Next level"));
    expect(await hint()).toMatch(/Left.*Right.*SpaceJump/);

    await page.keyboard.press("Escape");
    await page.getByRole("dialog", { name: "Menu" }).waitFor();
    await expectAccessible(page);
    await tabToAndPress(page, button(page, "Leave room"));
    await page.getByText("No open rooms yet").waitFor();
    await expect.poll(async () => (await fetch(`${server.url}api/rooms`)).json()).toEqual([]);
  });

  test("on a phone, a race has a countdown and results, and the menus answer to touch", async () => {
    const page = await player("Ann", PHONE);
    await quickPlay(page, server.url, "sprint", "two");
    await page.getByText(/^Ping \d+ ms$/).waitFor();
    await expectAccessible(page);
    await button(page, "Menu").tap();
    const countDown = holdPhase("countdown");
    await button(page, "Restart level").tap();
    await page.getByRole("timer").waitFor();
    countDown();
    await walkToFlag(page, "You win!");
    expect(await page.getByRole("row", { name: /Ann/ }).textContent()).toMatch(/^1Ann\d:\d\d\.\d\d/);
    await expectAccessible(page);
  });

  test("names and chat stay text, typing moves nobody, and the host can mute and remove", async () => {
    const ann = await player("Ann");
    const code = await quickPlay(ann, server.url, "meadow");
    const eve = await follow(await player(HOSTILE), code);
    await say(eve, `ddd ${SCRIPTED}`);
    await expect
      .poll(() => ann.getByRole("log", { name: "Chat" }).textContent())
      .toContain(`${HOSTILE} ddd ${SCRIPTED}`);
    expect(await heroes(ann)).toEqual({ 0: START_X, 1: START_X });

    await eve.keyboard.press("Escape");
    await button(eve, "Mute Ann").waitFor();
    expect(await button(eve, /Remove|Restart/).count()).toBe(0);

    await ann.keyboard.press("Escape");
    await button(ann, `Mute ${HOSTILE}`).click();
    await expect.poll(() => ann.locator("[role=log][aria-label=Chat]").textContent()).toBe("");
    await expectNoInjection(ann);
    await button(ann, `Remove ${HOSTILE}`).click();
    await eve.getByRole("alertdialog", { name: "You were removed" }).waitFor();
  });

  test("a full room can be watched, and the host's role passes on", async () => {
    const ann = await player("Ann");
    const code = await quickPlay(ann, server.url, "meadow");
    const bob = await player("Bob");
    await bob.goto(`${server.url}#/game/meadow`);
    await bob.getByText("1 online").waitFor();
    await link(bob, "Join").click();
    expect(await inRoom(bob)).toBe(code);

    const cat = await player("Cat");
    await cat.goto(`${server.url}#/game/meadow`);
    await cat.getByLabel("Room code").fill(` ${code.toLowerCase()}`);
    await cat.keyboard.press("Enter");
    await button(cat.getByRole("alertdialog", { name: "This room is full" }), "Watch").click();
    await cat.getByText("Watching Ann").waitFor();
    await button(cat, "Next player").click();
    await cat.getByText("Watching Bob").waitFor();

    await bob.keyboard.press("Escape");
    await button(bob, "Leave room").waitFor();
    await ann.evaluate(() => location.assign("#/game/meadow"));
    await bob.getByLabel("Level", { exact: true }).selectOption("Caves");
    await button(bob, "Change level").click();
    await ann.getByText("Caves · 1/2").waitFor();
  });

  test("a reload and a dropped connection both return to the same seat and character", async () => {
    const page = await player("Ann", { settings: { transitions: true } });
    const code = await quickPlay(page, server.url, "meadow");
    await walkToWall(page, 0);
    // The last few predicted input frames may not have reached the server.
    const nearWall = async () => Object.entries(await heroes(page)).map(([seat, x]) => [seat, x > 2 * START_X]);
    await page.reload();
    expect(await inRoom(page)).toBe(code);
    await expect.poll(nearWall).toEqual([["0", true]]);

    await page.context().setOffline(true);
    const banner = page.getByText("Connection lost. Reconnecting…");
    await banner.waitFor();
    await page.context().setOffline(false);
    await banner.waitFor({ state: "detached" });
    await expect.poll(nearWall).toEqual([["0", true]]);
    await walkToFlag(page, "Level cleared!");
  });

  test("a new name, a broken save and a restart of the server all show over the game", async () => {
    const page = await player("Ann");
    await quickPlay(page, server.url, "meadow");
    await page.keyboard.press("Escape");
    await button(page, "Settings").click();
    await page.getByLabel("Your name").fill("Annie");
    await page.keyboard.press("Escape");
    await page.keyboard.press("Escape");
    await page.getByRole("region", { name: "Scoreboard" }).getByText("Annie").waitFor();

    writeFiles({ "meadow/levels/one.json": { objects: [{ name: "heor", x: 0, y: 0 }] } }, server.folder);
    server.library.reload("meadow");
    await expect.poll(() => page.getByRole("alert").textContent()).toMatch(/levels\/one\.json:1:\d+ .*"heor"/);

    await server.close();
    await page.getByRole("alertdialog", { name: "The server is restarting" }).waitFor();
  });
});
