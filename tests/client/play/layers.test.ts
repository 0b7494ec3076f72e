import { describe, expect, it } from "vitest";
import { Transform } from "../../../client/play/camera/transform.ts";
import { backdropLayer } from "../../../client/play/layers/backdrops.ts";
import { ParticleField } from "../../../client/play/layers/particles.ts";
import { Animator } from "../../../client/play/objects/animator.ts";
import { ObjectArt } from "../../../client/play/objects/object-art.ts";
import { drawHealthBars } from "../../../client/play/overlays/health-bars.ts";
import { backdrop, particles } from "../../../shared/format/presentation.ts";
import { dataOf } from "./level-data.ts";
import { stillView } from "./still-view.ts";

const VIEW = { width: 480, height: 270 };
const IMAGES = new Map([["assets/a.svg", { width: 200, height: 100, kind: "vector" }]]);

/** What `draw` puts on a screen with one pixel to a unit. */
function drawCommandsOf(draw, { left = 0, now = 0, height = VIEW.height } = {}) {
  const commands = [];
  const record = (_, box, style) => commands.push({ ...box, ...style });
  const transform = new Transform({ ...VIEW, height, zoom: 1, density: 1 }, left, 0);
  draw({ renderer: { draw: record, fill: record }, transform, now });
  return commands;
}

function heroWith(fields, state) {
  const presets = [{ name: "hero", components: "PlayerComponent", ...fields }];
  const data = dataOf({ assets: [...IMAGES.keys()], presets, objects: [{ name: "hero", x: 100, y: 0 }] });
  return Object.assign(stillView(data).focus, state);
}

describe("a sprite", () => {
  const drawn = (sprite, state, { now, heading } = {}) => {
    const instance = {
      body: heroWith({ sprite: { image: "a.svg", ...sprite } }, state),
      animator: new Animator({}),
      heading,
    };
    return drawCommandsOf((frame) => new ObjectArt(IMAGES).draw(frame, instance), { now })[0];
  };

  it("stands centred on its box, with its offset turning as it does", () => {
    const sprite = { width: 32, height: 40, offset: { x: 3, y: -2 } };
    expect(drawn(sprite, { facing: 1 })).toMatchObject({ x: 95, y: 232, width: 32, height: 40 });
    expect(drawn(sprite, { facing: -1 })).toMatchObject({ x: 89, y: 232 });
  });

  it.each([
    [{ facing: "right" }, -1, true],
    [{ facing: "left" }, -1, false],
    [{ facing: "left" }, 1, true],
    [{ facing: "none" }, -1, false],
    [{ flipX: true }, -1, false],
  ])("with %j, facing %d, is mirrored: %s", (sprite, facing, flipX) => {
    expect(drawn(sprite, { facing }).flipX).toBe(flipX);
  });

  it("turns to where it heads", () => {
    expect(drawn({ facing: "rotate" }, { facing: -1 }, { heading: 2 })).toMatchObject({ angle: 2, flipX: false });
  });

  it("is translucent as a ghost, and by turns while it blinks", () => {
    expect(drawn({}, { ghost: true }).opacity).toBe(0.45);
    expect([0.1, 0.25].map((now) => drawn({}, { blinking: true }, { now }).opacity)).toEqual([0.35, 1]);
  });
});

describe("a health bar", () => {
  it.each([
    [true, 0.25, [16, 4]],
    [true, 1, []],
    [false, 0.25, []],
  ])("with showBar %s at %d has the widths %j", (showBar, health, widths) => {
    const hero = heroWith({ components: ["PlayerComponent", { type: "HealthComponent", showBar }] }, { health });
    expect(drawCommandsOf((frame) => drawHealthBars(frame, [hero])).map(({ width }) => width)).toEqual(widths);
  });
});

describe("a backdrop", () => {
  const drawn = (fields, when) =>
    drawCommandsOf(backdropLayer(backdrop.parse({ image: "assets/a.svg", ...fields }), IMAGES, VIEW), when);

  it("slides by its share of the camera's way and by its drift, and still spans the screen", () => {
    const copies = drawn({ height: 100, parallax: { x: 0.25 }, drift: { x: -5 } }, { left: 1000, now: 4 });
    expect(copies.map(({ x }) => x)).toEqual([-70, 130, 330]);
  });

  it("grows to fill a screen that is taller than the view", () => {
    expect(drawn({}, { height: 400 })).toMatchObject([{ y: 0, width: 800, height: 400 }]);
  });
});

describe("particles", () => {
  const kind = particles.parse({ count: 500, speed: 0, gravity: 200, seconds: 1 });

  it("fall, and end in their time", () => {
    const field = new ParticleField(IMAGES);
    field.burst(kind, { x: 100, y: 200 }, 0);
    const [{ y, height }] = drawCommandsOf((frame) => field.draw(frame), { now: 0.5 });
    expect(y + height / 2).toBe(270 - 175);
    expect(drawCommandsOf((frame) => field.draw(frame), { now: 1 })).toEqual([]);
  });

  it("are capped, however many bursts come", () => {
    const field = new ParticleField(IMAGES);
    for (let burst = 0; burst < 20; burst++) field.burst(kind, { x: 100, y: 200 }, 0);
    expect(drawCommandsOf((frame) => field.draw(frame))).toHaveLength(800);
  });
});
