import { describe, expect, it } from "vitest";
import { carryOver } from "../../../shared/simulation/reload/carry-over.ts";
import { FLOOR, hero, scene } from "../../support/scene.ts";

/** Seat 0 has walked 60 units or so to the left, and then the level is saved as `edited`. */
function reloaded(edited, { objects = [FLOOR, hero()], ...shared } = {}, before = () => {}) {
  const old = scene({ objects, ...shared });
  before(old);
  old.press("left");
  old.run(30);
  const next = scene({ objects: edited, ...shared });
  carryOver(old.world, next.world);
  return { old, next };
}

const controlled = ({ world }, seat = 0) => {
  const { character } = world.seats[seat];
  return { x: world.x[character], y: world.y[character], facing: world.facing[character] };
};

describe("after a reload", () => {
  it("each player stands where they stood, and faces the same way", () => {
    const { old, next } = reloaded([FLOOR, hero({}, { x: 300 })], { players: 2 });
    expect(controlled(old).x).toBeLessThan(-40);
    for (const seat of [0, 1]) expect(controlled(next, seat)).toEqual(controlled(old, seat));
  });

  it("a character that a new wall covers is moved out of it", () => {
    const { old, next } = reloaded([FLOOR, hero(), { name: "ground", x: -100, y: 0, width: 90, height: 8 }]);
    expect(controlled(next)).toMatchObject({ x: controlled(old).x, y: 8 });
  });

  it("a character whose place is out of bounds starts afresh", () => {
    const { next } = reloaded([{ name: "ground", x: 2000, y: -16 }, hero({}, { x: 2000 })]);
    expect(controlled(next).x).toBe(2000);
  });

  it("a character of another preset starts at its own place", () => {
    const { next } = reloaded([FLOOR, { name: "twin", x: 50, y: 0 }], { presets: [{ name: "twin", extends: "hero" }] });
    expect(controlled(next).x).toBe(50);
  });

  it.each(["copy", "share"])("a player keeps the character that they had switched to, with %s", (characters) => {
    const objects = [FLOOR, hero(), hero({}, { x: 200 })];
    const { old, next } = reloaded(objects, { objects, config: { characters } }, (s) => s.tap("switch_main"));
    expect(controlled(old).x).toBeGreaterThan(100);
    expect(controlled(next)).toEqual(controlled(old));
  });
});
