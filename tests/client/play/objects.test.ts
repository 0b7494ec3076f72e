import { describe, expect, it } from "vitest";
import { copiesIn } from "../../../client/play/objects/sprite-layout.ts";
import { VisibleSprites } from "../../../client/play/objects/visible-sprites.ts";
import { dataOf } from "./level-data.ts";
import { stillView } from "./still-view.ts";

const SCREEN = { left: 0, bottom: 0, right: 480, top: 270 };
const animations = {
  idle: { frames: [0, 1] },
  run: { frames: [2, 3] },
  jump: { frames: [4], sound: "hop" },
  attack: { frames: [5, 6] },
  die: { frames: [7, 8, 9] },
};

function scene(rows = ["#"]) {
  const view = stillView(
    dataOf({
      assets: ["assets/a.svg"],
      config: { sounds: { hop: {} } },
      presets: [
        { name: "hero", components: "PlayerComponent", sprite: { image: "a.svg", animations } },
        { name: "brick", sprite: { image: "a.svg", joins: true, animations: { die: { frames: [16] } } } },
      ],
      tiles: { legend: { "#": "brick" }, rows },
      objects: [{ name: "hero", x: 100, y: 100 }],
    }),
  );
  const sprites = new VisibleSprites(view, 1);
  const at = (now, name) => {
    sprites.update(SCREEN, now);
    return sprites.instances(now).filter(({ body }) => body.preset.name === name);
  };
  const frames = (now, name = "hero") => at(now, name).map(({ animator }) => animator.frame(now));
  const animate = (name, { entity, x, y }, now) => sprites.animate({ action: "animate", name, entity, x, y }, now);
  at(0);
  return { view, hero: view.focus, sprites, at, frames, animate };
}

describe("animation", () => {
  it("loops the pose's frames from when the pose began", () => {
    const { hero, frames } = scene();
    hero.pose = "run";
    expect([1.15, 1.26, 1.36].flatMap((now) => frames(now))).toEqual([2, 3, 2]);
  });

  it.each([
    ["dash", 2],
    ["fall", 4],
    ["slide", 4],
  ])("falls back from %s on a similar pose, without its sound", (pose, frame) => {
    const { hero, frames, sprites } = scene();
    sprites.takeStarted();
    hero.pose = pose;
    expect(frames(1)).toEqual([frame]);
    expect(sprites.takeStarted()).toEqual([]);
  });

  it("sounds a jump once", () => {
    const { hero, frames, sprites } = scene();
    hero.pose = "jump";
    frames(1);
    frames(2);
    expect(sprites.takeStarted().flatMap(({ animation }) => animation.sound ?? [])).toEqual(["hop"]);
  });

  it("plays an attack through once, whatever the pose, and then returns", () => {
    const { hero, frames, animate } = scene();
    animate("attack", hero, 1);
    hero.pose = "run";
    expect([1, 1.15, 1.25].flatMap((now) => frames(now))).toEqual([5, 6, 2]);
  });

  it("plays a death on after the entity is gone", () => {
    const { view, hero, frames, animate } = scene();
    view.renderStates.delete(hero);
    expect(frames(1)).toEqual([]);
    animate("die", hero, 1.1);
    animate("attack", hero, 1.1);
    expect([1.1, 1.35, 1.45].map((now) => frames(now))).toEqual([[7], [9], []]);
  });

  it("does not play a death on a new entity that reuses the dead one's number", () => {
    const { view, hero, at, animate } = scene();
    view.renderStates = new Set([{ ...hero, x: 300 }]);
    at(1);
    animate("die", hero, 1);
    expect(at(1, "hero").map(({ body, animator }) => [body.x, animator.name])).toEqual([
      [100, "die"],
      [300, "idle"],
    ]);
  });

  it("crumbles a broken tile", () => {
    const { view, frames, animate } = scene();
    const brick = view.statics.pop();
    view.staticChanges++;
    frames(1);
    animate("die", brick, 1);
    expect([frames(1.05, "brick"), frames(1.2, "brick")]).toEqual([[16], []]);
  });
});

describe("tiles", () => {
  it("join their neighbours, and part when one is broken", () => {
    const { view, at } = scene([".#.", "###"]);
    const joins = () => at(1, "brick").map((instance) => instance.joins);
    expect(joins()).toEqual([4, 2, 1 + 2 + 8, 8]);
    view.statics.shift();
    view.staticChanges++;
    expect(joins()).toEqual([2, 2 + 8, 8]);
  });

  it("far from the screen cost nothing", () => {
    expect(scene(["#".repeat(5000)]).at(0, "brick").length).toBeLessThan(40);
  });
});

describe("a repeating sprite", () => {
  const COPY = { width: 16, height: 16 };

  it("is cut short at the end of its box", () => {
    const copies = [...copiesIn({ x: 0, y: 0, width: 40, height: 16 }, COPY, SCREEN)];
    expect(copies.map(({ width }) => width)).toEqual([16, 16, 8]);
  });

  it("has copies only where the screen is", () => {
    expect([...copiesIn({ x: -1.6e6, y: 0, width: 3.2e6, height: 16 }, COPY, SCREEN)]).toHaveLength(30);
  });
});
