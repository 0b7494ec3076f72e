import type { Sound } from "../../../shared/format/presentation.ts";

/** Seconds over which a note fades at the least, since a sudden stop clicks. */
const RELEASE = 0.004;
/** Noise takes a new level this many times a cycle, so that its pitch tells a rumble from a hiss. */
const NOISE_STEPS = 8;
/** Of a Lehmer generator, which renders a score the same each time. */
const NOISE_PERIOD = 2 ** 31 - 1;

/** Rounds off a wave's jump at phase 0, which would otherwise alias into a harsh whistle. */
function softenStep(phase: number, step: number): number {
  if (phase < step) return -((1 - phase / step) ** 2);
  return phase > 1 - step ? (1 + (phase - 1) / step) ** 2 : 0;
}

/** Each gives the level at a phase from 0 to 1, scaled so that all sound about as loud. */
const WAVES: Readonly<Record<Exclude<Sound["wave"], "noise">, (phase: number, step: number) => number>> = {
  sine: (phase) => Math.sin(2 * Math.PI * phase),
  triangle: (phase) => 1 - 4 * Math.abs(phase - 0.5),
  square: (phase, step) =>
    0.5 * ((phase < 0.5 ? 1 : -1) + softenStep(phase, step) - softenStep((phase + 0.5) % 1, step)),
  sawtooth: (phase, step) => 0.6 * (2 * phase - 1 - softenStep(phase, step)),
};

/** Gives a function that returns a wave's next sample, at a pitch in hertz. */
export function oscillator(wave: Sound["wave"], rate: number): (pitch: number) => number {
  const shape = wave === "noise" ? undefined : WAVES[wave];
  let cycles = 0;
  let noise = 2 ** 30;
  return (pitch) => {
    const step = Math.min(pitch / rate, 0.5);
    const before = cycles;
    cycles += step;
    if (shape) return shape(cycles - Math.floor(cycles), step);
    if (Math.floor(cycles * NOISE_STEPS) > Math.floor(before * NOISE_STEPS)) noise = (noise * 48271) % NOISE_PERIOD;
    return (noise / NOISE_PERIOD) * 1.6 - 0.8;
  };
}

/** The samples of a sound at full volume. Each note rises for `attack` and then decays. */
export function synthesize({ wave, notes, slide, seconds, attack }: Sound, rate: number): Float32Array<ArrayBuffer> {
  const samples = new Float32Array(Math.max(1, Math.round(seconds * rate)));
  const noteLength = samples.length / notes.length;
  const swell = Math.max(1, Math.min(attack * rate, noteLength - RELEASE * rate));
  const next = oscillator(wave, rate);
  for (let index = 0; index < samples.length; index++) {
    const into = index % noteLength;
    const pitch = notes[Math.floor(index / noteLength)] * slide ** (into / noteLength);
    const envelope = into < swell ? into / swell : (noteLength - into) / (noteLength - swell);
    samples[index] = envelope * next(pitch);
  }
  return samples;
}
