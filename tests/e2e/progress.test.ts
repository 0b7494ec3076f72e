import { expect, onTestFinished, test } from "vitest";
import { game, level, PRESETS } from "../server/colyseus/harness.ts";
import { scratch } from "../server/storage/replays/rounds.ts";
import { chromiumPath, quickPlay, startBrowser, watchText } from "../support/browser.ts";
import { startServer } from "../support/server.ts";
import { button } from "./menus-fixtures.ts";

const finds = [
  { action: "change_counter", name: "gold", amount: 5 },
  { action: "say", text: "You have {gold} gold", seconds: 600 },
];
const files = {
  ...game(
    "walk",
    { counters: { gold: { per: "player", keep: "forever" } }, stats: [{ value: "gold" }] },
    { one: level() },
  ),
  "walk/objects/all.json": PRESETS.map((preset) =>
    preset.name === "hero" ? { ...preset, onSpawn: { actions: finds } } : preset,
  ),
};

test.skipIf(!chromiumPath)("a browser finds its progress in the next room, and can start afresh", async () => {
  const browser = await startBrowser();
  onTestFinished(() => browser.close());
  // A database on disk is opened with the server. One in memory would start later, and could be too slow for a load.
  const server = await startServer({ files, client: browser.client, data: scratch() });
  onTestFinished(() => server.close());
  const page = await browser.newPage({ viewport: { width: 700, height: 500 }, settings: { name: "Ann" } });
  const shows = (gold) => page.getByText(`You have ${gold} gold`).waitFor();
  const choose = async (...names) => {
    await page.keyboard.press("Escape");
    for (const name of names) await button(page, name).click();
  };

  await quickPlay(page, server.url, "walk");
  await shows(5);
  await choose("Leave room");
  await page.getByText("No open rooms yet").waitFor();
  await quickPlay(page, server.url, "walk");
  await shows(10);
  const erased = await watchText(page, "Your progress has been erased.");
  await choose("Start afresh", "Erase my progress in this game");
  await erased();
  await shows(5);
  expect(browser.errors).toEqual([]);
});
