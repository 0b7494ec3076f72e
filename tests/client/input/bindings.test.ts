import { expect, it } from "vitest";
import { keysFor, rebind, resolveBindings } from "../../../client/input/bindings.ts";
import { keyLabel } from "../../../client/input/key-labels.ts";

const KEYS = { KeyA: "left", ArrowLeft: "left", EntityStore: "jump", "pad:a": "jump" };

it("keeps an action's gamepad button when its key is changed", () => {
  const { overrides, takenFrom } = rebind(KEYS, {}, "jump", "KeyZ");
  expect(resolveBindings(KEYS, overrides)).toEqual({ KeyA: "left", ArrowLeft: "left", KeyZ: "jump", "pad:a": "jump" });
  expect(takenFrom).toBeUndefined();
});

it("names the action that loses a key, and leaves it its others", () => {
  const { overrides, takenFrom } = rebind(KEYS, {}, "jump", "KeyA");
  expect(takenFrom).toBe("left");
  expect(keysFor(resolveBindings(KEYS, overrides), "left")).toEqual(["ArrowLeft"]);
});

it("does not let a saved key for an action that is gone take a key in use", () => {
  expect(resolveBindings(KEYS, { fly: ["Space"] })).toEqual(KEYS);
});

it.each([
  ["KeyW", "W"],
  ["Digit1", "1"],
  ["Numpad4", "Numpad 4"],
  ["ArrowLeft", "←"],
  ["ShiftRight", "Shift Right"],
  ["F5", "F5"],
  ["pad:lb", "LB"],
])("labels %s as %s", (key, label) => {
  expect(keyLabel(key)).toBe(label);
});
