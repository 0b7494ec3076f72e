import { describe, expect, it } from "vitest";
import { readPads } from "../../../client/input/gamepad.ts";
import { HeldActions } from "../../../client/input/held-actions.ts";
import { nextInDirection } from "../../../client/input/menu-navigation.ts";
import { directionsAt } from "../../../client/input/touch-pad.ts";
import { Buttons } from "../../../shared/input/buttons.ts";

describe("held actions", () => {
  it("keep running into the next level", () => {
    const held = new HeldActions();
    held.connect(new Buttons(["right"]));
    held.hold("KeyD", ["right"]);
    const next = new Buttons(["jump", "right"]);
    held.connect(next);
    expect(next.sample()).toBe(0b10);
  });

  it("do not stutter as a thumb rolls from a direction to a diagonal", () => {
    const [held, buttons] = [new HeldActions(), new Buttons(["right", "up"])];
    held.connect(buttons);
    held.hold("touch:1", ["right"]);
    buttons.sample();
    held.hold("touch:1", ["right", "up"]);
    expect(buttons.sample()).toBe(0b11);
  });
});

describe("a gamepad's stick", () => {
  const leaning = (x, before) => [...readPads([null, { connected: true, buttons: [], axes: [x, 0] }], new Set(before))];

  it("does not drift", () => {
    expect(leaning(0.2, [])).toEqual([]);
  });

  it("does not flicker near the threshold", () => {
    expect(leaning(0.45, [])).toEqual([]);
    expect(leaning(0.45, ["pad:right"])).toEqual(["pad:right"]);
  });
});

describe("the touch pad", () => {
  const ALL = ["left", "right", "up", "down"];

  it.each([
    [0, 0, ALL, []],
    [0.8, 0.2, ALL, ["right"]],
    [-0.6, 0.6, ALL, ["left", "up"]],
    [0.3, 3, ["left", "right"], ["right"]],
    [0, 1, ["left", "right", "down"], []],
  ])("at %d, %d with %j holds %j", (x, y, valid, held) => {
    expect(directionsAt(x, y, valid)).toEqual(held);
  });
});

describe("moving through a menu", () => {
  const cell = (column, row) => ({
    left: column * 110,
    right: column * 110 + 100,
    top: row * 60,
    bottom: row * 60 + 50,
  });
  const grid = [cell(0, 0), cell(1, 0), cell(0, 1), cell(1, 2)];

  it("keeps to its column", () => {
    expect(nextInDirection(grid[0], grid, { x: 0, y: 1 })).toBe(2);
  });

  it("reaches a control that is in no column", () => {
    expect(nextInDirection(grid[2], grid, { x: 0, y: 1 })).toBe(3);
  });

  it("stays at the edge", () => {
    expect(nextInDirection(grid[0], grid, { x: -1, y: 0 })).toBe(-1);
  });
});
