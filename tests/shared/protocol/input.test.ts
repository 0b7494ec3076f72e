import { expect, test } from "vitest";
import { decodeInput, encodeInput } from "../../../shared/protocol/input.ts";

test("an input message reads back, and one that is cut short, empty or overlong is refused", () => {
  const message = { epoch: 3, first: 70_000, rewind: 12, repeats: true, inputs: [0, 5, 2 ** 29] };
  const bytes = encodeInput(message);
  expect(decodeInput(bytes)).toEqual(message);
  expect(decodeInput(bytes.subarray(0, -1))).toBeUndefined();
  expect(decodeInput(encodeInput({ ...message, inputs: [] }))).toBeUndefined();
  expect(decodeInput(encodeInput({ ...message, inputs: Array(41).fill(1) }))).toBeUndefined();
  expect(decodeInput(new Uint8Array(12).fill(255))).toBeUndefined();
});
