import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { chromiumPath, PHONE, quickPlay, startBrowser } from "../support/browser.ts";
import { startServer } from "../support/server.ts";

const choices = [
  { text: "Hidden", if: "score > 0" },
  ...["Tea", "<b>Cake</b>"].map((text) => ({ text, actions: { action: "say", text: `${text} it is`, seconds: 600 } })),
];
const files = {
  "cafe/meta.json": {},
  "cafe/config.json": { gravity: 0 },
  "cafe/objects/guest.json": {
    name: "guest",
    components: { type: "PlayerComponent", topDown: true },
    onSpawn: { actions: { action: "say", text: "You have {score}. What will it be?", choices } },
  },
  "cafe/levels/one.json": { timeLimit: 600, objects: { name: "guest" } },
};

/** Holds a button for one reading of the gamepad, however slow the machine is. */
const tapPad = (page, index) =>
  page.evaluate(async (index) => {
    for (const pressed of [true, false]) {
      await new Promise((read) => {
        const buttons = Object.assign([], { [index]: { pressed } });
        navigator.getGamepads = () => [read() ?? { connected: true, buttons, axes: [] }];
      });
    }
  }, index);

describe.skipIf(!chromiumPath)("a say with choices", () => {
  let browser: Awaited<ReturnType<typeof startBrowser>>;
  let server: Awaited<ReturnType<typeof startServer>>;
  beforeAll(async () => {
    browser = await startBrowser();
    server = await startServer({ files, client: browser.client });
  });
  afterEach(async () => {
    await browser.closePages();
    expect(browser.errors.splice(0)).toEqual([]);
  });
  afterAll(async () => {
    await browser?.close();
    await server?.close();
  });

  const small = { viewport: { width: 600, height: 400 } };
  /** A confirmation is ignored just after the dialog opens, so it is given until it works. */
  const confirm = async (dialog, press) => {
    while (await dialog.isVisible()) await press();
  };
  const picks = {
    "a number": [small, (page) => page.keyboard.press("2")],
    "the arrows": [
      small,
      async (page, dialog) => {
        await page.keyboard.press("ArrowDown");
        await confirm(dialog, () => page.keyboard.press("Space"));
      },
    ],
    "a gamepad": [
      small,
      async (page, dialog) => {
        const [A, DOWN] = [0, 13];
        await tapPad(page, DOWN);
        await confirm(dialog, () => tapPad(page, A));
      },
    ],
    "a tap": [PHONE, (_, dialog) => dialog.getByRole("button").last().tap()],
  };

  test.each(Object.keys(picks))("is answered by %s", async (way) => {
    const [options, pick] = picks[way];
    const page = await browser.newPage(options);
    await quickPlay(page, server.url, "cafe");
    const dialog = page.getByRole("alertdialog", { name: "You have 0. What will it be?" });
    await dialog.waitFor();
    expect(await dialog.getByRole("button").allTextContents()).toEqual(["1Tea", "2<b>Cake</b>"]);
    await pick(page, dialog);
    await page.getByText("<b>Cake</b> it is").waitFor();
    expect(await dialog.count()).toBe(0);
  });
});
