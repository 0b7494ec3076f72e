import { afterAll, afterEach, beforeAll, describe, expect, it } from "vitest";
import { dataOf } from "../client/play/level-data.ts";
import { chromiumPath } from "../support/browser.ts";
import { type Harnesses, openHarnesses } from "./play-harness/open.ts";

const LEVEL = dataOf({ objects: [{ name: "hero", x: 0, y: 0 }] });

describe.skipIf(!chromiumPath)("input in a browser", () => {
  let harnesses: Harnesses;
  beforeAll(async () => {
    harnesses = await openHarnesses();
  });
  afterEach(() => harnesses.closePages());
  afterAll(() => harnesses.close());

  async function open(options, actions) {
    const page = await harnesses.open(options);
    await page.evaluate(([data, valid]) => harness.show(data, valid), [LEVEL, actions]);
    return { page, step: () => page.evaluate(() => harness.step()) };
  }

  it("keeps an action on while either of its two keys is held", async () => {
    const { page, step } = await open();
    await page.keyboard.down("KeyD");
    await page.keyboard.down("ArrowRight");
    await step();
    await page.keyboard.up("KeyD");
    expect(await step()).toEqual(["right"]);
    await page.keyboard.up("ArrowRight");
    expect(await step()).toEqual([]);
  });

  it("counts a press and release between two input frames, and leaves shortcuts to the browser", async () => {
    const { page, step } = await open();
    await page.keyboard.press("Space");
    expect([await step(), await step()]).toEqual([["jump"], []]);
    await page.keyboard.press("Control+KeyA");
    expect(await step()).toEqual([]);
  });

  it("releases a held key when the window loses focus, the tab is hidden or a menu opens", async () => {
    const { page, step } = await open();
    for (const leave of [
      () => window.dispatchEvent(new Event("blur")),
      () => document.dispatchEvent(new Event("visibilitychange")),
      () => document.querySelector("dialog").showModal(),
    ]) {
      await page.keyboard.down("KeyD");
      expect(await step()).toEqual(["right"]);
      await page.evaluate(leave);
      expect(await step()).toEqual([]);
    }
  });

  it("gives a text field every letter, and the game none", async () => {
    const { page, step } = await open();
    await page.keyboard.down("ArrowRight");
    await step();
    await page.getByLabel("Chat").focus();
    await page.keyboard.type("a wad");
    expect([await step(), await page.getByLabel("Chat").inputValue()]).toEqual([[], "a wad"]);
  });

  it("binds a French keyboard by position, and shows its own letter", async () => {
    const { page, step } = await open(undefined, ["up"]);
    const session = await page.context().newCDPSession(page);
    await session.send("Input.dispatchKeyEvent", { type: "keyDown", code: "KeyW", key: "z" });
    expect([await step(), await page.evaluate(() => harness.keyLabel("KeyW"))]).toEqual([["up"], "Z"]);
  });

  it("captures a key for rebinding without playing it", async () => {
    const { page, step } = await open();
    await page.evaluate(() => void harness.captureKey().then((key) => Object.assign(harness, { key })));
    await page.keyboard.press("Space");
    expect([await step(), await page.evaluate(() => harness.key)]).toEqual([[], "Space"]);
  });

  it("plays and works a menu with a gamepad", async () => {
    const { page, step } = await open();
    const pad = async (pressed, axes = [0, 0]) => {
      const buttons = Array.from({ length: 16 }, (_, index) => ({ pressed: index === pressed }));
      const plugIn = (state) => {
        navigator.getGamepads = () => [state];
      };
      await page.evaluate(plugIn, { connected: true, buttons, axes });
      return step();
    };
    // A direction that is held repeats, so a tap lasts one frame however slow the machine is.
    const tap = (button) => page.evaluate((index) => harness.tapPad(index), button);
    const [A, B, START, DOWN, RIGHT] = [0, 1, 9, 13, 15];

    expect(await pad(A, [-1, 0])).toEqual(["left", "jump"]);
    expect(await pad()).toEqual([]);
    for (const button of [START, DOWN, RIGHT, DOWN, A]) await tap(button);
    expect(await step()).toEqual([]);
    expect([await page.locator("#volume").inputValue(), await page.locator("#leave").textContent()]).toEqual([
      "6",
      "Left",
    ]);
    await tap(B);
    expect(await page.locator("dialog").isVisible()).toBe(false);
  });

  it("has touch controls for the level's actions alone, and follows two fingers", async () => {
    const phone = { viewport: { width: 390, height: 700 }, hasTouch: true, isMobile: true };
    const { page, step } = await open(phone, ["left", "right", "up", "down", "jump", "honk"]);
    const session = await page.context().newCDPSession(page);
    const touch = async (type, ...actions) => {
      const boxes = await Promise.all(actions.map((action) => page.locator(`[data-action=${action}]`).boundingBox()));
      const touchPoints = boxes.map(({ x, y, width, height }, id) => ({ id, x: x + width / 2, y: y + height / 2 }));
      await session.send("Input.dispatchTouchEvent", { type, touchPoints });
    };

    expect(await page.locator(".touch-button").allTextContents()).toEqual(["jump", "honk"]);
    await touch("touchStart", "right", "jump");
    await expect.poll(step).toEqual(["right", "jump"]);
    await touch("touchMove", "up", "honk");
    await expect.poll(step).toEqual(["up", "honk"]);
    await touch("touchCancel");
    await expect.poll(step).toEqual([]);
  });
});
