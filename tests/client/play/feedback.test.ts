import { describe, expect, test } from "vitest";
import { HeldActions } from "../../../client/input/held-actions.ts";
import { fitScreen } from "../../../client/play/camera/fit.ts";
import { Notices } from "../../../client/play/feedback/notices.ts";
import { RaceProgress } from "../../../client/play/feedback/race.ts";
import { signBox } from "../../../client/play/hud/keep-clear.ts";
import { Buttons } from "../../../shared/input/buttons.ts";

test("an action that takes a hold ignores taps, and counts once it has been held", () => {
  const [held, buttons] = [new HeldActions(), new Buttons(["restart"])];
  held.connect(buttons, [{ input: "restart", seconds: 1 }]);
  for (let tap = 0; tap < 3; tap++) {
    held.hold("KeyR", ["restart"]);
    expect(held.advance(0.75)).toEqual({ action: "restart", share: 0.75 });
    held.release("KeyR");
    expect(buttons.sample()).toBe(0);
  }
  held.hold("KeyR", ["restart"]);
  held.advance(1);
  expect(buttons.sample()).toBe(1);

  const nextLevel = new Buttons(["restart"]);
  held.connect(nextLevel, [{ input: "restart", seconds: 1 }]);
  expect(nextLevel.sample()).toBe(0);
});

test("a brawl's knockouts never push out one's own", () => {
  const notices = new Notices({
    ownSeat: () => 0,
    seat: (seat) => (seat < 0 ? undefined : { name: "ABCDE"[seat] }),
    text: (_, { name, by = "" }) => `${by}>${name}`,
  });
  notices.add({ action: "knockout", seat: 0, by: 1 }, 0);
  for (const seat of [2, 3, 4]) notices.add({ action: "knockout", seat, by: 1 }, 0);
  notices.add({ action: "knockout", seat: 1, by: -1 }, 2);
  expect(notices.showing(2).map(({ text }) => text)).toEqual(["B>A", "B>E", ">B"]);
  expect(notices.showing(5).map(({ text }) => text)).toEqual([">B"]);
});

test("a race is ordered by finish, then by distance, and a dead runner keeps their progress", () => {
  const view = { markers: [25, 50, 10].map((x, seat) => ({ seat, x, y: 0 })), renderStates: new Set() };
  const host = { seat: (seat) => ({ place: seat === 2 ? 1 : 0 }) };
  const race = new RaceProgress(view, host, { x: 0, y: 0 }, [{ x: 100, y: 0, width: 16, height: 16 }]);
  const order = () => race.runners().map(({ seat, progress }) => `${seat} ${progress}`);
  expect(order()).toEqual(["2 1", "1 0.5", "0 0.25"]);
  view.markers = [];
  view.renderStates
    .add({ seat: 0, controlled: true, x: 75, y: 0 })
    .add({ seat: 1, controlled: true, ghost: true, x: 99, y: 0 });
  expect(order()).toEqual(["2 1", "0 0.75", "1 0.5"]);
});

test("a sign's text goes under a reader at the top of the screen, and keeps off the goal", () => {
  const [text, viewport] = [
    { width: 200, height: 50 },
    { width: 400, height: 600 },
  ];
  const at = (y) => ({ x: 190, y, width: 20, height: 40 });
  expect(signBox(text, at(300), [at(300)], viewport)).toMatchObject({ x: 100, y: 212 });
  expect(signBox(text, at(20), [at(20)], viewport).y).toBe(68);
  expect(signBox(text, at(300), [at(300), at(220)], viewport).y).toBe(348);
});

describe("upright", () => {
  const [view, window] = [
    { width: 480, height: 270 },
    { width: 390, height: 608 },
  ];
  const fit = (level, characterHeight) =>
    fitScreen(window, 1, view, level, { outer: { width: 390, height: 844 }, characterHeight });

  test.each([
    [16, 272],
    [28, 352],
    [28, 2000],
    [200, 2000],
  ])("a character of %i in a level %i high", (characterHeight, height) => {
    const screen = fit({ width: 2000, height }, characterHeight);
    expect(screen).toMatchObject(window);
    expect(characterHeight * screen.zoom).toBeGreaterThanOrEqual(40);
    expect(screen.height / screen.zoom).toBeLessThanOrEqual(Math.min(height, 2 * view.height) + 1e-9);
  });

  test("a tiny character still sees a quarter of the view", () => {
    expect(window.width / fit(view, 2).zoom).toBe(120);
  });
});
