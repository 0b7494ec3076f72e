import { readFileSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { fitScreen } from "../../client/play/camera/fit.ts";
import { openLibrary } from "../../server/content/library.ts";
import { createEngine } from "../../shared/simulation/engine/engine.ts";
import { chromiumPath, startBrowser } from "../support/browser.ts";

const { games } = openLibrary([], createEngine());
const PHONE = { width: 390, height: 844 };
const PICTURE = { width: 390, height: 608 };
/** A level that is shorter than the picture is drawn larger, so a tall one is the worst case. */
const TALL_LEVEL = { width: 4000, height: 4000 };

/** Runs in the page: the share of a sheet's first frame from its top opaque row to its bottom one. */
async function opaqueShare({ layers, frameWidth, frameHeight }) {
  const context = new OffscreenCanvas(frameWidth, frameHeight).getContext("2d");
  for (const svg of layers) {
    const image = new Image();
    image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
    await image.decode();
    context.drawImage(image, 0, 0);
  }
  const rows = Array.from({ length: frameHeight }, (_, y) =>
    context.getImageData(0, y, frameWidth, 1).data.some((value, i) => i % 4 === 3 && value > 200),
  );
  return (rows.lastIndexOf(true) - rows.indexOf(true) + 1) / frameHeight;
}

describe.skipIf(!chromiumPath)("on an upright phone", () => {
  let browser: Awaited<ReturnType<typeof startBrowser>>;
  beforeAll(async () => {
    browser = await startBrowser();
  });
  afterAll(() => browser?.close());

  const following = [...games].filter(([, { game }]) => game.config.view.crop);
  test.each(following)("each character of %s is at least 40 pixels tall, without its margin", async (id, { game }) => {
    const page = await browser.newPage();
    const sprites = Object.values(game.presets)
      .filter(({ components, sprite }) => sprite?.image && components.some(({ type }) => type === "PlayerComponent"))
      .map(({ sprite }) => sprite);
    expect(sprites).not.toEqual([]);
    const characterHeight = Math.min(...sprites.map(({ height }) => height));
    const { zoom } = fitScreen(PICTURE, 1, game.config.view, TALL_LEVEL, { outer: PHONE, characterHeight });
    for (const { image, playerTint, frameWidth, frameHeight, height } of sprites) {
      const layers = [image, playerTint].filter(Boolean).map((path) => readFileSync(`games/${id}/${path}`, "utf8"));
      const share = await page.evaluate(opaqueShare, { layers, frameWidth, frameHeight });
      expect(share * height * zoom, image).toBeGreaterThanOrEqual(40);
    }
  });
});
