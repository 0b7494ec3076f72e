import { describe, expect, it, vi } from "vitest";
import { Effects } from "../../../client/play/effects.ts";
import { synthesize } from "../../../client/play/sound/synth.ts";
import { config } from "../../../shared/format/config.ts";
import { sound } from "../../../shared/format/presentation.ts";

const MOMENT = { now: 0, shown: { x: 0, y: 0, width: 480, height: 270 }, listener: { x: 240, y: 135 } };
const HERE = { entity: 0, ...MOMENT.listener };

function effectsWith(shake = true) {
  const play = vi.fn();
  const host = { volume: () => 0.5, shake: () => shake };
  return { play, effects: new Effects(config.parse({ sounds: { ping: {} } }), new Map(), { play }, host) };
}

describe("effects", () => {
  it("sound fainter with distance, and from their side", () => {
    const { effects, play } = effectsWith();
    for (const x of [240, 480, 2000]) effects.run({ ...HERE, action: "sound", name: "ping", x }, MOMENT);
    const [near, edge, far] = play.mock.calls.map(([, attenuation]) => attenuation);
    expect([near, far.gain]).toEqual([{ gain: 1, pan: 0 }, 0]);
    expect(edge).toEqual({ gain: expect.closeTo(0.67), pan: 0.5 });
  });

  it.each([
    ["what is on it", true, 240, true],
    ["nothing when switched off", false, 240, false],
    ["nothing that is far away", true, 900, false],
  ])("shake the screen for %s", (_, setting, x, shakes) => {
    const { effects } = effectsWith(setting);
    effects.run({ ...HERE, action: "shake", strength: 3, seconds: 0.2, x }, MOMENT);
    const size = (now) => Math.hypot(...Object.values(effects.shake.offset(now)));
    expect([size(0.05) > 0, size(0.2)]).toEqual([shakes, 0]);
  });

  it("show a line that is said every tick once, and drop it in time", () => {
    const { effects } = effectsWith();
    for (const now of [0, 1]) effects.run({ ...HERE, action: "say", text: "Locked", seconds: 2 }, { ...MOMENT, now });
    expect([0.5, 2.5, 3].map((now) => effects.lines(now).length)).toEqual([1, 1, 0]);
  });
});

describe("a synthesized sound", () => {
  const RATE = 48_000;
  const cycles = (samples) => samples.filter((level, index) => level > 0 && samples[index - 1] <= 0).length;

  it.each(["square", "sine", "triangle", "sawtooth"])("plays its notes in turn as a %s wave", (wave) => {
    const samples = synthesize(sound.parse({ wave, notes: [200, 800], seconds: 1 }), RATE);
    expect(cycles(samples.slice(0, RATE / 2)) / 100).toBeCloseTo(1, 1);
    expect(cycles(samples.slice(RATE / 2)) / 400).toBeCloseTo(1, 1);
  });

  it("slides", () => {
    const samples = synthesize(sound.parse({ wave: "sine", notes: [100], slide: Math.E, seconds: 1 }), RATE);
    expect(cycles(samples)).toBe(Math.ceil(100 * (Math.E - 1)));
  });

  it.each([{ wave: "noise" }, { attack: 5 }, { attack: 0 }, { seconds: 0 }, { notes: [1e6] }])(
    "neither clips nor ends on a click with %j",
    (fields) => {
      const samples = synthesize(sound.parse(fields), RATE);
      expect(samples.every((level) => Math.abs(level) <= 1)).toBe(true);
      expect(Math.abs(samples.at(-1))).toBeLessThan(0.01);
    },
  );
});
