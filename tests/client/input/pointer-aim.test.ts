// @vitest-environment jsdom
import { afterEach, expect, test } from "vitest";
import { HeldActions } from "../../../client/input/held-actions.ts";
import { PointerAim } from "../../../client/input/pointer-aim.ts";
import { decodeAim } from "../../../shared/input/aim.ts";
import { Buttons } from "../../../shared/input/buttons.ts";

let mounted: AbortController;
afterEach(() => mounted.abort());

function mount(pointerInputs, axes = [0, 0, 0, 0]) {
  mounted = new AbortController();
  navigator.getGamepads = () => [{ connected: true, mapping: "standard", axes }];
  const [held, buttons] = [new HeldActions(), new Buttons(["attack"], pointerInputs)];
  const aim = new PointerAim(document.body, held, mounted.signal);
  held.connect(buttons);
  aim.connect(buttons);
  return {
    point(type, clientX, clientY, pointerType = "mouse", pointerId = 1) {
      const event = new MouseEvent(type, { clientX, clientY, bubbles: true });
      document.body.dispatchEvent(Object.assign(event, { pointerType, pointerId }));
    },
    frame(character = { x: 100, y: 100 }, isLive = true) {
      aim.update(isLive, () => character);
      const input = buttons.sample();
      return [decodeAim(input), (input & 1) === 1];
    },
  };
}

test("the mouse aims from the character, wherever that goes, and a click between two frames fires", () => {
  const { point, frame } = mount(["attack"]);
  point("pointermove", 150, 50);
  expect(frame()).toEqual([45, false]);
  point("pointerdown", 150, 50);
  point("pointerup", 150, 50);
  expect(frame({ x: 200, y: 50 })).toEqual([180, true]);
  expect(frame()).toEqual([45, false]);
});

test("a thumb on the picture aims and fires, and the one on the direction pad does not", () => {
  const { point, frame } = mount(["attack"]);
  point("pointerdown", 100, 200, "touch", 7);
  point("pointermove", 0, 100, "touch", 8);
  point("pointerup", 0, 100, "touch", 8);
  expect([frame(), frame()]).toEqual([
    [270, true],
    [270, true],
  ]);
});

test.each([
  [0.1, [undefined, false]],
  [0.5, [90, false]],
  [1, [90, true]],
])("the right stick tilted up by %d gives %j", (tilt, sent) => {
  expect(mount(["attack"], [0, 0, 0, -tilt]).frame()).toEqual(sent);
});

test.each([
  ["a level with no pointer aim", undefined, true],
  ["an open menu", ["attack"], false],
])("%s takes no click", (_, pointerInputs, isLive) => {
  const { point, frame } = mount(pointerInputs);
  point("pointerdown", 0, 0);
  expect(frame(undefined, isLive)).toEqual([undefined, false]);
});
