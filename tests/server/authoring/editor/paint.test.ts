import fc from "fast-check";
import { expect, it } from "vitest";
import { paint } from "../../../../shared/editing/tiles.ts";

const [ground, ice] = [{ name: "ground" }, { name: "ice" }];
const row = fc.array(fc.constantFrom(".", " ", "#", "=", "?", "❄️"), { maxLength: 4 }).map((cells) => cells.join(""));
const corner = fc.constantFrom(0, 16, 0.1);
const layers = fc.record(
  {
    x: corner,
    y: corner,
    legend: fc.constant({ "#": ground, "=": ground, "❄️": ice }),
    rows: fc.array(row, { maxLength: 3 }),
  },
  { requiredKeys: [] },
);
const units = fc.integer({ min: -2, max: 5 }).map((cell) => cell * 16 + 8);
const strokes = fc.record({
  tile: fc.constantFrom(ground, ice, { name: "coin" }, null),
  spans: fc.array(fc.tuple(units, units, fc.integer({ min: 1, max: 3 })), { maxLength: 3 }),
});

it("undoing paints gives back a layer as it was typed, also after a redo", () => {
  const property = fc.property(layers, fc.array(strokes, { maxLength: 4 }), (typed, paints) => {
    let layer = typed;
    const apply = (all) =>
      all
        .map((one) => {
          const painted = paint(layer, one);
          layer = painted.layer;
          return painted.undo;
        })
        .reverse()
        .flat();
    const redo = apply(apply(paints));
    expect(layer).toEqual(typed);
    apply(apply(redo));
    expect(layer).toEqual(typed);
  });
  fc.assert(property, { seed: 24, numRuns: 1000 });
});
