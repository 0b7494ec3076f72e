import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, afterEach, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { chromiumPath, inRoom, PHONE, renderStates, startBrowser } from "../support/browser.ts";
import { spawnProcess, writeFiles } from "../support/server.ts";
import { expectAccessible } from "./menus-fixtures.ts";

const CALM = ["--port", "0", "--limit-load", "2", "--limit-room-tick-ms", "10000"];
const romp = (...args) => spawnProcess(process.execPath, ["dist/server/cli/main.js", ...args]);

let browser: Awaited<ReturnType<typeof startBrowser>>;

/** `romp new`, then `romp dev`. */
async function develop(flags = [], files = {}) {
  const top = writeFiles({});
  const folder = join(top, "hop");
  expect(await romp("new", folder).exited).toBe(0);
  writeFiles(files, folder);
  const texts = () => {
    const paths = readdirSync(folder, { recursive: true }).filter((path) => path.endsWith(".json"));
    return Object.fromEntries(paths.map((path) => [path, readFileSync(join(folder, path), "utf8")]));
  };
  const before = texts();
  const dev = romp("dev", folder, ...CALM, ...flags.map((flag) => flag.replace("<game>", folder)));
  onTestFinished(() => dev.stop().then(() => rmSync(top, { recursive: true })));
  const [, link] = await dev.printed(/^Play at (\S+)\n/);
  /** The lines that each changed file has gained. */
  const added = () =>
    Object.fromEntries(
      Object.entries(texts())
        .filter(([path, text]) => text !== before[path])
        .map(([path, text]) => [
          path,
          text.split("\n").filter((line) => line && !before[path]?.split("\n").includes(line)),
        ]),
    );
  return { folder, link, texts, added, dev };
}

async function author(link, options) {
  const page = await browser.newPage(options);
  await page.goto(link);
  await inRoom(page);
  const press = (name) => page.getByRole("button", { name, exact: true }).first().click();
  const inWindow = (x, y) => page.evaluate((point) => window.rompEditor.toWindow(point), { x, y });
  return {
    page,
    press,
    inWindow,
    async edit() {
      await press("Edit");
      await page.waitForFunction(() => window.rompEditor?.drawnAt({ x: 8, y: 8 }));
    },
    /** Through points of the level. One point is a click. */
    async drag(...points) {
      for (const point of points) {
        const { x, y } = await inWindow(...point);
        await page.mouse.move(x, y);
        if (point === points[0]) await page.mouse.down();
      }
      await page.mouse.up();
    },
    sees: (x, y, name) =>
      expect.poll(() => page.evaluate((point) => window.rompEditor.drawnAt(point), { x, y })).toBe(name),
    saved: () => page.getByText("Saved", { exact: true }).waitFor(),
  };
}

describe.skipIf(!chromiumPath)("the editor", () => {
  beforeAll(async () => {
    browser = await startBrowser();
  });
  afterEach(async () => {
    await browser.closePages();
    expect(browser.errors).toEqual([]);
  });
  afterAll(() => browser.close());

  it("lets two build a level with the pointer alone, undo across each other, win it and keep the run", async () => {
    const { folder, link, added, texts } = await develop();
    const [ada, bo] = [await author(link), await author(link)];
    expect(
      await ada.page.evaluate(() => performance.getEntriesByType("resource").some(({ name }) => /editor-/.test(name))),
    ).toBe(false);
    await Promise.all([ada.edit(), bo.edit()]);
    await ada.press("New level");
    await bo.page.getByRole("button", { name: "Level 2" }).click();

    await ada.press("plank");
    await ada.drag([104, 104], [184, 104]);
    await bo.sees(184, 104, "plank");
    await expect
      .poll(() => bo.page.evaluate(() => window.rompEditor.others()))
      .toMatchObject([{ pointer: { x: expect.closeTo(184, -1) } }]);
    await bo.press("ground");
    await bo.press("Rectangle");
    await bo.drag([136, 104], [152, 120]);
    await ada.sees(136, 104, "ground");
    await ada.press("Undo");
    await bo.sees(104, 104, undefined);
    await bo.sees(136, 104, "ground");
    await bo.press("coin");
    await bo.drag([104, 40]);
    await ada.press("Select");
    await ada.drag([600, 48], [216, 48]);
    await Promise.all([ada.saved(), bo.saved()]);

    await ada.press("From the start");
    await expect.poll(() => ada.page.evaluate(() => window.rompPlay.level)).toBe("level-2");
    await ada.page.keyboard.down("ArrowRight");
    await ada.press("Keep this run as a playtest");
    await ada.page.getByText("Saved as playtests/level-2-1.json").waitFor();

    expect(Object.keys(added()).sort()).toEqual(["levels/level-2.json", "meta.json", "playtests/level-2-1.json"]);
    expect(added()["meta.json"]).toEqual(['  "levels": ["meadow", "level-2"],']);
    const { tiles, objects } = JSON.parse(texts()["levels/level-2.json"]);
    expect(tiles[0].rows.map((row) => row.slice(0, 12))).toEqual([
      ...Array(2).fill("........##.."),
      ...Array(4).fill("............"),
      ...Array(2).fill("############"),
    ]);
    expect(objects).toEqual([
      { name: "hero", x: 32, y: 32 },
      { name: "goal", x: 208, y: 32 },
      { name: "coin", x: 98, y: 32 },
    ]);
    const check = romp("test", folder);
    expect(await check.exited).toBe(0);
    expect(check.stdout).toContain("2 passed");
  }, 180_000);

  it("makes a level only once the game has loaded, shows all of it, and prints its warnings in the terminal", async () => {
    const { link, dev, texts } = await develop();
    const { page, press, drag, inWindow } = await author(link, { viewport: { width: 1200, height: 700 } });
    const seatRequest = new Promise((resolve) => page.route("**/seat?*", resolve));
    await press("Edit");
    const heldBack = await seatRequest;
    expect(await page.getByRole("button", { name: "New level" }).isDisabled()).toBe(true);
    await heldBack.continue();
    await press("New level");
    await expect.poll(() => JSON.parse(texts()["meta.json"]).levels).toEqual(["meadow", "level-2"]);

    const canvas = await page.locator(".editor-canvas").boundingBox();
    expect((await inWindow(0, 0)).x).toBeGreaterThan(canvas.x);
    expect((await inWindow(640, 0)).x).toBeLessThan(canvas.x + canvas.width);

    await press("Select");
    await drag([600, 48]);
    await page.keyboard.press("Delete");
    await dev.printed(/level-2\.json: reloaded, with 1 warning\.\n.*the level has no way to end/);
  }, 120_000);

  it("needs the link on a shared server, and shows an edit to a friend who plays on", async () => {
    const { link, added } = await develop(["--public-url", "http://romp.test/"]);
    const ada = await author(link);
    expect(ada.page.url()).not.toContain("edit");
    const friend = await author(ada.page.url());
    await ada.edit();
    await ada.press("spikes");
    await ada.press("slime");
    await ada.drag([232, 72]);
    await expect
      .poll(async () => (await renderStates(friend.page)).some(({ name, x }) => name === "slime" && x < 300))
      .toBe(true);
    expect(await friend.page.getByRole("button", { name: "Edit" }).count()).toBe(0);

    await ada.press("Undo");
    await ada.press("Play from here");
    await ada.drag([248, 100]);
    const own = async ({ page }) =>
      (await renderStates(page))
        .filter(({ name }) => name === "hero")
        .map(({ x }) => Math.round(x))
        .sort((a, b) => a - b);
    await expect.poll(() => own(ada)).toEqual([40, 242]);
    expect(added()).toEqual({});
  }, 180_000);

  it("has forms for overrides, rules and a plugin's component, makes a preset of a dropped image, and names what is wrong with a file", async () => {
    const plugin = `
      import { defineComponent, z } from "${pathToFileURL("dist/server/index.js")}";
      const fields = { pull: z.number().default(1) };
      export default {  components: [defineComponent({ type: "MagnetComponent", description: "Pulls.", fields })] };`;
    const { folder, link, added, texts } = await develop(["--plugin", "<game>/magnet.mjs"], { "magnet.mjs": plugin });
    const { page, edit, press, drag, saved } = await author(link);
    const type = async (name, text) => {
      await page.getByRole("textbox", { name, exact: true }).first().fill(text);
      await page.keyboard.press("Enter");
    };
    await edit();
    await press("Select");
    await drag([46, 55]);
    await type("Walk speed", "90");
    await page.getByText("overridden").first().waitFor();
    await page.getByLabel("Add a component").selectOption("MagnetComponent");
    await type("Pull", "7");
    await page.getByLabel("Add a rule").selectOption("onSpawn");
    await page.getByLabel("Add an action").last().selectOption("change_score");
    await page.getByRole("textbox", { name: "Amount" }).fill("tme * 2");
    await page.getByText('Did you mean "time"?').waitFor();
    await type("Amount", "time * 2");
    await saved();
    expect(JSON.parse(texts()["levels/meadow.json"]).objects[0]).toEqual({
      ...{ name: "hero", x: 40, y: 48 },
      components: [
        { type: "PlayerComponent", walkSpeed: 90 },
        { type: "MagnetComponent", pull: 7 },
      ],
      onSpawn: [{ actions: [{ action: "change_score", amount: "time * 2" }] }],
    });
    await expectAccessible(page);

    await type("Y", "16");
    await page.locator(".editor-form").getByText("starts inside a solid").waitFor();

    const dataTransfer = await page.evaluateHandle(() => {
      const transfer = new DataTransfer();
      transfer.items.add(
        new File(['<svg xmlns="http://www.w3.org/2000/svg" width="200" height="100"/>'], "My Cloud.svg"),
      );
      return transfer;
    });
    await page.locator(".editor-canvas").dispatchEvent("drop", { dataTransfer, clientX: 500, clientY: 200 });
    await page.getByRole("heading", { name: "my-cloud" }).waitFor();
    await saved();
    expect(JSON.parse(added()["objects/my-cloud.json"].join(""))).toMatchObject({
      width: 32,
      height: 16,
      sprite: { image: "My Cloud.svg" },
    });

    const png = await page.screenshot({ clip: { x: 0, y: 0, width: 200, height: 200 } });
    const files = ["cut.png", "cut.mp3", "notes.txt"];
    const buffer = png.subarray(0, png.length / 2);
    await page.locator("input[type=file]").setInputFiles(files.map((name) => ({ name, mimeType: "", buffer })));
    for (const text of ["the image is damaged", "the sound is damaged", "Drop an image"]) {
      await page.getByText(text).waitFor();
    }
    await saved();
    expect(readdirSync(join(folder, "assets")).filter((name) => files.includes(name))).toEqual([]);

    for (const [width, height] of [
      [667, 340],
      [768, 1024],
      [1024, 768],
    ]) {
      await page.setViewportSize({ width, height });
      expect((await page.locator(".editor-canvas").boundingBox()).width).toBeGreaterThan(width * 0.55);
    }

    writeFiles({ "levels/meadow.json": '{\n  "name": "Meadow",\n  "bounds" ::\n}' }, folder);
    await page.getByText("Fix line 3 of levels/meadow.json").waitFor();
  }, 180_000);

  it("keeps what is drawn while the server is away, over a restart and a reload, with its undo", async () => {
    const { folder, link, dev, added } = await develop();
    const { page, edit, press, drag, sees, saved } = await author(link);
    await edit();
    await drag([72, 136]);
    await saved();
    const room = page.url();
    await dev.stop("SIGINT");
    await page.getByText("Your edits are kept").waitFor();
    await drag([104, 136]);
    await sees(104, 136, "ground");

    const again = romp("dev", folder, ...CALM, "--port", new URL(link).port);
    onTestFinished(() => again.stop());
    await saved();
    expect(added()["levels/meadow.json"].join("")).toMatch(/"\.{4}#\.#\./);
    await page.waitForURL((url) => url.href !== room);
    await press("Play from here");
    await drag([248, 100]);
    await expect.poll(async () => (await renderStates(page)).find(({ name }) => name === "hero")?.x).toBeCloseTo(242);
    await page.reload();
    await inRoom(page);
    await edit();
    await press("Undo");
    await page.getByText("Undone: Tiles · Meadow").waitFor();
    await press("Undo");
    await expect.poll(added).toEqual({});
  }, 180_000);

  it("works by touch on a phone, and by the keyboard alone", async () => {
    const { link, added } = await develop();
    const { page, edit, inWindow, sees, saved } = await author(link, PHONE);
    await edit();
    const { x, y } = await inWindow(72, 136);
    await page.touchscreen.tap(x, y);
    await sees(72, 136, "ground");
    expect(await page.evaluate(() => document.querySelector(".editor").scrollWidth <= innerWidth)).toBe(true);

    for (const key of ["Control+z", "l", "ArrowUp", "Enter", "ArrowLeft", "ArrowLeft", "Enter"])
      await page.keyboard.press(key);
    await saved();
    expect(added()["levels/meadow.json"].join("")).toMatch(/"\.+###\.+oo/);
    await page.keyboard.press("F2");
    await page.locator(".editor").waitFor({ state: "detached" });
  }, 120_000);
});
