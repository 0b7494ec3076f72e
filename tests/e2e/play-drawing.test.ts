import { afterAll, afterEach, beforeAll, describe, expect, it } from "vitest";
import { dataOf } from "../client/play/level-data.ts";
import { chromiumPath } from "../support/browser.ts";
import { type Harnesses, openHarnesses } from "./play-harness/open.ts";

const [RED, GREEN, BLUE, WHITE, BLACK] = ["ff0000", "00ff00", "0000ff", "ffffff", "000000"];

/** An SVG of 16-pixel squares, which states no size but its viewBox. */
function squares(...rows) {
  const rects = rows.flatMap((row, y) =>
    row.map((color, x) => (color ? `<rect x="${x * 16}" y="${y * 16}" width="16" height="16" fill="#${color}"/>` : "")),
  );
  const size = `${rows[0].length * 16} ${rows.length * 16}`;
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${size}">${rects.join("")}</svg>`;
}

const CORNERS = squares([RED, GREEN], [BLUE, WHITE]);
const sized = (size) => CORNERS.replace("<svg", `<svg width="${size}" height="${size}"`);
const ASSETS = {
  "assets/em.svg": sized("1em"),
  "assets/share.svg": sized("100%"),
  "assets/inch.svg": sized("1in"),
  "assets/sheet.svg": squares([RED, RED, RED], [RED, GREEN, RED], [RED, RED, RED]),
  "assets/corners.svg": CORNERS,
  "assets/coat.svg": squares(["", ""], ["", WHITE]),
  // Three pixels in a row: red, green, red.
  "assets/sheet.png": Buffer.from(
    "iVBORw0KGgoAAAANSUhEUgAAAAMAAAABCAIAAACUgoPjAAAAEElEQVR4nGP4z8DA8B8IGQAQ+QL+BDfa6AAAAABJRU5ErkJggg==",
    "base64",
  ),
  "assets/broken.svg": "<svg",
};
const BOUNDS = { width: 480, height: 270 };
const UNSEEN_HERO = { name: "hero", components: "PlayerComponent", visible: false };

describe.skipIf(!chromiumPath)("drawing in a browser", () => {
  let harnesses: Harnesses;
  beforeAll(async () => {
    harnesses = await openHarnesses(ASSETS);
  });
  afterEach(() => harnesses.closePages());
  afterAll(() => harnesses.close());

  async function show(level, options) {
    const page = await harnesses.open(options);
    const assets = [...Object.keys(ASSETS), "assets/gone.png"];
    const data = dataOf({ assets, backgroundColor: "#000000", bounds: BOUNDS, ...level });
    await page.evaluate((shown) => harness.show(shown), data);
    const colorsAt = (...points) => page.evaluate((all) => harness.colorsAt(...all), points);
    /** Of a 32-unit square, in reading order. */
    const cornersAt = (x, y) => colorsAt([x + 8, y + 24], [x + 24, y + 24], [x + 8, y + 8], [x + 24, y + 8]);
    return { page, colorsAt, cornersAt };
  }

  describe.each(["canvas", "webgl"])("with %s", (renderer) => {
    it("shows no seam or neighbouring frame at odd window sizes, as the camera moves", async () => {
      const frame = (image, size, index) => ({
        image,
        frameWidth: size,
        frameHeight: size,
        animations: { idle: { frames: index } },
      });
      const { page } = await show(
        {
          presets: [
            UNSEEN_HERO,
            { name: "vector", sprite: frame("sheet.svg", 16, 4) },
            { name: "pixels", sprite: frame("sheet.png", 1, 1) },
            { name: "copies", sprite: { ...frame("sheet.svg", 16, 4), repeat: true, width: 23, height: 23 } },
          ],
          bounds: { width: 1600, height: 640 },
          tiles: { legend: { v: "vector", p: "pixels" }, rows: Array(20).fill("vp".repeat(50)) },
          objects: [
            { name: "hero", x: 700, y: 320 },
            { name: "copies", x: 0, y: 320, width: 1600, height: 320 },
          ],
        },
        { renderer, deviceScaleFactor: 1.25 },
      );
      expect(await page.evaluate(() => !!document.querySelector("canvas").getContext("2d"))).toBe(
        renderer === "canvas",
      );
      for (const [width, height] of [
        [613, 347],
        [333, 301],
      ]) {
        await page.setViewportSize({ width, height });
        await page.waitForFunction(
          (wanted) => document.querySelector("canvas").width === wanted,
          Math.round(width * 1.25),
        );
        const colors = await page.evaluate(async () => {
          const seen = new Set();
          for (let move = 0; move < 3; move++) {
            harness.view.focus.x += 17.37;
            harness.view.focus.y += 3.11;
            const { width, height, at } = await harness.pixels();
            for (let y = 0; y < height; y++) for (let x = 0; x < width; x++) seen.add(at(x, y));
          }
          return [...seen];
        });
        expect(colors).toEqual([GREEN]);
      }
    });

    it("flips, turns, tints and orders sprites", async () => {
      const square = (name, sprite, rest) => ({
        name,
        width: 32,
        height: 32,
        sprite: { image: "corners.svg", ...sprite },
        ...rest,
      });
      const presets = [
        square("hero", { playerTint: "coat.svg" }, { components: "PlayerComponent" }),
        square("flipped", { flipY: true }),
        square("turned", { angle: 90 }),
        square("front", { color: "#00ff00" }, { depth: 1 }),
      ];
      const objects = ["hero", "flipped", "turned", "front"].map((name, index) => ({ name, x: index * 64, y: 0 }));
      objects.push({ name: "turned", x: 192, y: 0 });
      const { page, cornersAt } = await show({ presets, objects }, { renderer });
      expect(await cornersAt(0, 0)).toEqual([RED, GREEN, BLUE, RED]);
      expect(await cornersAt(64, 0)).toEqual([BLUE, WHITE, RED, GREEN]);
      expect(await cornersAt(128, 0)).toEqual([GREEN, WHITE, RED, BLUE]);
      expect(await cornersAt(192, 0)).toEqual([BLACK, GREEN, BLACK, GREEN]);
      await page.evaluate(() => Object.assign(harness.view.focus, { facing: -1, seat: 1 }));
      expect(await cornersAt(0, 0)).toEqual([GREEN, RED, BLUE, BLUE]);
    });
  });

  it("draws a map's scenery with its flips, animation and parallax", async () => {
    const square = (x, y, more) => ({ image: "corners.svg", x, y, width: 16, height: 16, ...more });
    const frames = [2, 3].map((picture) => ({ picture, seconds: 0.13 }));
    const pictures = [square(0, 0, { width: 32, height: 32 }), square(0, 0, { frames }), square(16, 0), square(0, 16)];
    const layers = [
      { stamps: [0, 1000, 0, 1, 0, 1040, 0, 2, 0, 1080, 0, 4, 0, 1120, 0, 5, 1, 1160, 0, 0] },
      { stamps: [0, 500, 100, 0], parallax: { x: 0.5 } },
    ];
    const { colorsAt, cornersAt } = await show({
      presets: [UNSEEN_HERO],
      bounds: { ...BOUNDS, x: 1000 },
      objects: [{ name: "hero", x: 1000, y: 0 }],
      scenery: { pictures, layers },
    });
    expect(await cornersAt(1000, 0)).toEqual([GREEN, RED, WHITE, BLUE]);
    expect(await cornersAt(1040, 0)).toEqual([BLUE, WHITE, RED, GREEN]);
    expect(await cornersAt(1080, 0)).toEqual([RED, BLUE, GREEN, WHITE]);
    // Diagonal and then across is Tiled's quarter turn clockwise.
    expect(await cornersAt(1120, 0)).toEqual([BLUE, RED, WHITE, GREEN]);
    expect(await cornersAt(1000, 100)).toEqual([RED, GREEN, BLUE, WHITE]);
    for (const color of [GREEN, BLUE]) await expect.poll(() => colorsAt([1168, 8])).toEqual([color]);
  });

  it("leaves out an image's transparent colour", async () => {
    const pictures = [0, 1].map((x) => ({ image: "sheet.png", x, width: 1, height: 1 }));
    const { colorsAt } = await show({
      presets: [
        UNSEEN_HERO,
        ...pictures.map(({ image, ...crop }) => ({ name: `p${crop.x}`, sprite: { image, crop } })),
      ],
      objects: [{ name: "hero" }, { name: "p0", x: 100 }, { name: "p1", x: 200 }],
      scenery: { transparentColors: [{ image: "sheet.png", color: `#${RED}` }] },
    });
    expect(await colorsAt([108, 8], [208, 8])).toEqual([BLACK, GREEN]);
  });

  it("draws as much for a huge level as for a small one", async () => {
    const picturesFor = async (columns) => {
      const { page } = await show({
        presets: [UNSEEN_HERO, { name: "ground", sprite: "corners.svg" }],
        bounds: { width: columns * 16, height: 270 },
        tiles: { legend: { "#": "ground" }, rows: Array(4).fill("#".repeat(columns)) },
        objects: [{ name: "hero", x: 0, y: 64 }],
        scenery: {
          pictures: [{ image: "corners.svg", width: 16, height: 16 }],
          layers: [{ stamps: Array.from({ length: columns }, (_, column) => [0, column * 16, 64, 0]).flat() }],
        },
      });
      return page.evaluate(() => rompPlay.pictures());
    };
    expect([await picturesFor(40), await picturesFor(5000)]).toEqual([150, 150]);
  });

  it("cuts an SVG by its own pixels, however it states its size", async () => {
    const sizes = { "em.svg": 16, "share.svg": 16, "inch.svg": 48 };
    const presets = Object.entries(sizes).map(([image, size]) => {
      return {
        name: image,
        width: 32,
        height: 32,
        sprite: { image, crop: { x: size, width: size, height: 2 * size } },
      };
    });
    const { cornersAt } = await show({
      presets,
      objects: presets.map(({ name }, index) => ({ name, x: index * 64, y: 0 })),
    });
    for (const x of [0, 64, 128]) expect(await cornersAt(x, 0)).toEqual([GREEN, GREEN, WHITE, WHITE]);
  });

  it("puts a placeholder for an image that is missing or broken", async () => {
    const presets = ["gone.png", "broken.svg"].map((image) => ({ name: image, width: 32, height: 32, sprite: image }));
    const { cornersAt } = await show({
      presets,
      objects: presets.map(({ name }, index) => ({ name, x: index * 64, y: 0 })),
    });
    for (const x of [0, 64]) expect(await cornersAt(x, 0)).toEqual(["e05fd0", "3b2245", "3b2245", "e05fd0"]);
  });

  it("shows signs, lines and stats as text, and signs only within range", async () => {
    const { page } = await show({
      presets: [{ name: "post", components: { type: "SignComponent", text: "<b>Press</b> {jump}" } }],
      objects: [
        { name: "hero", x: 0, y: 0 },
        { name: "post", x: 20, y: 0 },
      ],
    });
    await page.evaluate(() => {
      harness.view.effects.push({ action: "say", text: "<img src=x>", seconds: 600 });
      harness.view.readings.push({ stat: { measure: "score", label: "<i>Gems</i>" }, value: 7, max: 0 });
    });
    const texts = () => page.locator(".play-sign, .play-stats, .play-lines").allTextContents();
    await expect.poll(texts).toEqual(["<b>Press</b> Space", "<i>Gems</i>7", "<img src=x>"]);
    await page.evaluate(() => Object.assign(harness.view.focus, { x: 61 }));
    await expect.poll(() => page.locator(".play-sign").textContent()).toBe("");
  });

  it("points to an object with a marker, only while it is off screen", async () => {
    const { page, colorsAt } = await show({ objects: [{ name: "hero", x: 240, y: 100 }] });
    await page.evaluate(() => {
      const { focus, renderStates } = harness.view;
      const preset = {
        ...focus.preset,
        sprite: { ...focus.preset.sprite, animations: {}, offset: { x: 0, y: 0 }, marker: "#00ff00" },
      };
      harness.ball = { ...focus, preset, entity: 99, seat: -1, controlled: false, x: 100_000 };
      renderStates.add(harness.ball);
    });
    const rightEdge = Array.from({ length: 40 }, (_, step) => [466, 100 + step]);
    expect(await colorsAt(...rightEdge)).toContain(GREEN);
    await page.evaluate(() => Object.assign(harness.ball, { x: 400 }));
    expect(await colorsAt(...rightEdge)).not.toContain(GREEN);
  });

  it("points to a player who is off screen, and names only a few of 128", async () => {
    const { page, colorsAt } = await show({ objects: [{ name: "hero", x: 240, y: 100 }] });
    await page.evaluate(() => harness.view.markers.push({ seat: 1, x: 100_000, y: 135 }));
    const rightEdge = Array.from({ length: 40 }, (_, step) => [466, 100 + step]);
    expect(await colorsAt(...rightEdge)).toContain(BLUE);

    await page.evaluate(() => {
      harness.view.markers.length = 0;
      harness.names = Array.from({ length: 128 }, (_, seat) => `Player ${seat}`);
      for (let seat = 1; seat < 128; seat++) {
        harness.view.renderStates.add({
          ...harness.view.focus,
          seat,
          entity: seat,
          x: (seat % 16) * 30,
          y: (seat >> 4) * 28,
        });
      }
    });
    // The characters, twelve names, and the pointer over one's own.
    await expect.poll(() => page.evaluate(() => rompPlay.pictures())).toBe(128 + 12 + 1);
  });

  it("shows contacts, tick time and prediction error when the host asks", async () => {
    const { page, colorsAt } = await show({ objects: [{ name: "hero", x: 0, y: 0 }] });
    await page.evaluate(() => {
      Object.assign(harness.view, {
        correction: { last: 0.25, worst: 3 },
        touching: () => [{ left: 90, right: 110, bottom: 0, top: 20 }],
      });
    });
    expect(await colorsAt([100, 10])).toEqual([BLACK]);
    await page.evaluate(() => {
      harness.debug = { tickMs: 0.42 };
    });
    expect(await colorsAt([100, 10])).not.toEqual([BLACK]);
    expect(await page.locator(".play-debug").textContent()).toMatch(/0\.42 ms.*0\.25 \(worst 3\.00\)/s);
  });

  it("holds still for a user who asks for reduced motion", async () => {
    const { page } = await show({ objects: [{ name: "hero", x: 0, y: 0 }] });
    const leftEdges = async (reducedMotion) => {
      await page.emulateMedia({ reducedMotion });
      return page.evaluate(async () => {
        harness.view.effects.push({ action: "shake", strength: 9, seconds: 600, x: 0, y: 0 });
        await harness.frames(3);
        return rompPlay.camera().left;
      });
    };
    expect(await leftEdges("reduce")).toBe(0);
    expect(await leftEdges("no-preference")).not.toBe(0);
  });

  it("plays no more than twelve sounds at once", async () => {
    const sounds = Object.fromEntries(Array.from({ length: 30 }, (_, index) => [`s${index}`, { seconds: 1 }]));
    const { page } = await show({ config: { sounds }, objects: [{ name: "hero", x: 0, y: 0 }] });
    await page.keyboard.press("KeyP");
    const started = () =>
      page.evaluate(async (names) => {
        let count = 0;
        AudioBufferSourceNode.prototype.start = () => count++;
        harness.view.effects.push(...names.map((name) => ({ action: "sound", name, x: 0, y: 0 })));
        await harness.frames(2);
        return count;
      }, Object.keys(sounds));
    await expect.poll(started).toBe(12);
  });
});
