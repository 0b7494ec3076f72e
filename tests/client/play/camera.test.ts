import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Camera } from "../../../client/play/camera/camera.ts";
import { fitScreen } from "../../../client/play/camera/fit.ts";
import { Transform } from "../../../client/play/camera/transform.ts";
import { dataOf } from "./level-data.ts";
import { stillView } from "./still-view.ts";

const VIEW = { width: 480, height: 270 };
const LEVEL = { width: 4000, height: 4000 };
const SCREEN = fitScreen({ width: 1111, height: 625 }, 1, VIEW, LEVEL);
const STILL = { x: 0, y: 0 };

const side = fc.integer({ min: 200, max: 4000 });
const screens = fc
  .tuple(side, side, fc.constantFrom(1, 1.25, 2, 2.625))
  .map(([width, height, density]) => fitScreen({ width, height }, density, VIEW, LEVEL));

function follow(x, y) {
  const view = stillView(dataOf({ bounds: LEVEL, objects: [{ name: "hero", x, y }] }));
  const camera = new Camera(view);
  const step = (seconds = 1 / 60) => camera.follow(SCREEN, seconds, STILL);
  return { view, hero: view.focus, step, start: step() };
}

describe("the screen", () => {
  it("shows the whole view, and never more than the server sends, in any window", () => {
    const check = ({ width, height, zoom }) => {
      expect(Math.min(width / zoom / VIEW.width, height / zoom / VIEW.height)).toBeCloseTo(1);
      expect(Math.max(width / zoom / VIEW.width, height / zoom / VIEW.height)).toBeLessThanOrEqual(2 + 1e-9);
    };
    fc.assert(fc.property(screens, check), { seed: 1 });
  });

  it.each([
    [1024, 768],
    [3440, 1440],
    [844, 390],
  ])("fills a window of %d by %d", (width, height) => {
    expect(fitScreen({ width, height }, 1, VIEW, VIEW)).toMatchObject({ width, height });
  });

  it("has y pointing down", () => {
    const transform = new Transform({ width: 960, height: 540, zoom: 2, density: 1 }, 100, 50);
    expect(transform.box({ x: 110, y: 50, width: 16, height: 8 })).toEqual({ x: 20, y: 524, width: 32, height: 16 });
  });

  it("leaves no gap between neighbouring tiles, wherever the camera is", () => {
    const place = fc.double({ min: -5000, max: 5000, noNaN: true });
    const check = (screen, left, bottom, size, cell) => {
      const transform = new Transform(screen, left, bottom);
      const tile = (column, row) => transform.box({ x: column * size, y: row * size, width: size, height: size });
      const { x, y, width, height } = tile(cell, cell);
      expect([tile(cell + 1, cell).x - x, tile(cell, cell - 1).y - y]).toEqual([width, height]);
    };
    const sizes = fc.constantFrom(8, 16, 18, 10.1);
    fc.assert(fc.property(screens, place, place, sizes, fc.integer({ min: -300, max: 300 }), check), { seed: 1 });
  });
});

describe("the camera", () => {
  it("stays inside the level's bounds", () => {
    expect(follow(5, 5).start.area).toMatchObject({ left: 0, bottom: 0 });
    expect(follow(3990, 3990).start.area.right).toBeCloseTo(4000);
  });

  it("takes the same path at 10 and 144 frames a second", () => {
    const after = (rate) => {
      const { hero, step } = follow(1000, 1000);
      hero.x += 100;
      return Array.from({ length: rate / 2 }, () => step(1 / rate)).at(-1).area.left;
    };
    expect(after(10)).toBeCloseTo(after(144), 0);
  });

  it("holds a running character steady on the screen", () => {
    const { hero, step } = follow(1000, 1000);
    hero.vx = 113;
    const places = Array.from({ length: 600 }, () => {
      hero.x += hero.vx / 60;
      return step().x(hero.x);
    });
    expect(new Set(places.slice(400)).size).toBe(1);
  });

  it("keeps a fast fall in sight", () => {
    const { hero, step } = follow(1000, 3500);
    hero.pose = "fall";
    for (let frame = 0; frame < 120; frame++) {
      hero.y -= 1000 / 60;
      expect(step().area.bottom).toBeLessThan(hero.y - 16);
    }
  });

  it("does not bob with a small jump", () => {
    const { hero, step, start } = follow(1000, 1000);
    Object.assign(hero, { pose: "jump", y: 1040 });
    expect(step().area).toEqual(start.area);
  });

  it("waits where the character died, then cuts to a far respawn", () => {
    const { view, hero, step, start } = follow(3000, 1000);
    view.focus = undefined;
    expect(step().area).toEqual(start.area);
    view.focus = { ...hero, x: 500 };
    expect(step().area.left).toBeCloseTo(start.area.left - 2500, 0);
  });
});
