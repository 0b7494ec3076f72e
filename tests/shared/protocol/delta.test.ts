import fc from "fast-check";
import { expect, test } from "vitest";
import { ByteReader, ByteWriter } from "../../../shared/protocol/bytes.ts";
import { DeltaRow } from "../../../shared/protocol/delta.ts";

const number = fc.oneof(fc.integer(), fc.integer({ min: -3, max: 3 }), fc.double(), fc.constant(Infinity));
const plain = (values) => [...values].map((value) => value + 0);

test("a reader's row is exactly the writer's, whether it has read from the start or joins late", () => {
  const step = fc.record({
    steps: fc.array(number, { maxLength: 40 }),
    times: fc.integer({ min: 1, max: 4 }),
    keeps: fc.boolean(),
  });
  const property = fc.property(fc.array(step), (history) => {
    const [sent, writer] = [new DeltaRow(), new ByteWriter()];
    const readers = [new DeltaRow()];
    let values = [];
    for (const { steps, times, keeps } of history) {
      for (let i = 0; i < times; i++) {
        values = steps.map((step, at) => step + (keeps || i > 0 ? (values[at] ?? 0) : 0));
        const hasChanged = sent.writeChanges(writer, Float64Array.from(values));
        const bytes = writer.take();
        for (const row of readers) {
          if (hasChanged) row.read(new ByteReader(bytes));
          else row.extrapolate();
          expect(plain(row.values.slice(0, row.length))).toEqual(plain(values));
        }
      }
      sent.writeWhole(writer);
      readers.push(new DeltaRow().readWhole(new ByteReader(writer.take())));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("a clock and a steady walk soon cost nothing", () => {
  const [row, writer] = [new DeltaRow(), new ByteWriter()];
  let x = 300.1;
  const news = [0, 3, 6, 9, 12, 15].map((tick) => {
    for (let i = 0; i < 3; i++) x += 40 / 60;
    return row.writeChanges(writer, Float64Array.of(tick, x));
  });
  expect(news.slice(3)).toEqual([false, false, false]);
});

test("a number too large to send, such as the place of a far effect, leaves the rest of the message whole", () => {
  const property = fc.property(
    number.filter((value) => !Number.isNaN(value)),
    (value) => {
      const writer = new ByteWriter();
      writer.signed(Math.round(value));
      writer.varint(7);
      const reader = new ByteReader(writer.take());
      expect(reader.signed()).toBe(Math.max(-(2 ** 30), Math.min(Math.round(value), 2 ** 30 - 1)) + 0);
      expect(reader.varint()).toBe(7);
    },
  );
  fc.assert(property, { seed: 1 });
});
