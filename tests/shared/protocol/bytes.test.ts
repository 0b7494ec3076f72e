import fc from "fast-check";
import { expect, test } from "vitest";
import { ByteReader, ByteWriter } from "../../../shared/protocol/bytes.ts";
import { decodeInput, encodeInput } from "../../../shared/protocol/input.ts";

test("deltas bring a reader's record to exactly the writer's", () => {
  const value = fc
    .oneof(fc.integer(), fc.integer({ min: -99, max: 99 }), fc.double({ noNaN: true }))
    .map((number) => number + 0);
  const records = fc.array(fc.array(value, { minLength: 30, maxLength: 30 }));
  fc.assert(
    fc.property(records, (history) => {
      const [sent, read] = [new Float64Array(30), new Float64Array(30)];
      const writer = new ByteWriter();
      for (const values of history) {
        writer.delta(sent, Float64Array.from(values));
        new ByteReader(writer.take()).delta(read);
        expect([...read]).toEqual(values);
      }
    }),
    { seed: 1 },
  );
});

test("an input message reads back, and one that is cut short, empty or overlong is refused", () => {
  const message = { epoch: 3, first: 70_000, rewind: 12, inputs: [0, 5, 2 ** 29] };
  const bytes = encodeInput(message);
  expect(decodeInput(bytes)).toEqual(message);
  expect(decodeInput(bytes.subarray(0, -1))).toBeUndefined();
  expect(decodeInput(encodeInput({ ...message, inputs: [] }))).toBeUndefined();
  expect(decodeInput(encodeInput({ ...message, inputs: Array(33).fill(1) }))).toBeUndefined();
  expect(decodeInput(new Uint8Array(12).fill(255))).toBeUndefined();
});
