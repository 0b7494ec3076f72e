import { describe, expect, test } from "vitest";
import { FEEL_SCENES, measureFeel } from "../../support/feel.ts";

describe.each([
  { roundTrip: 150, jitter: 30 },
  { roundTrip: 600, jitter: 0 },
])("at $roundTrip ms with $jitter ms of jitter", (link) => {
  test.for(Object.values(FEEL_SCENES))("$title: it shows by the next frame, with no correction", (scene) => {
    const { frames, correction, gap = 0, overshoot = 0, drift = 0, ...counts } = measureFeel(scene, link);
    expect(frames).toBeLessThanOrEqual(1);
    expect(correction).toBe(0);
    // Units: no more than two ticks of a fall.
    expect(Math.max(gap, overshoot, drift)).toBeLessThan(8);
    for (const count of Object.values(counts)) expect(Math.abs(count)).toBe(0);
  });
});
