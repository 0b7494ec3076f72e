import type { Sound } from "../../../shared/format/presentation.ts";

/** Seconds over which a note fades at the least, since a sudden stop clicks. */
const RELEASE = 0.004;
/** Noise takes a new level this many times a cycle, so that its pitch tells a rumble from a hiss. */
const NOISE_STEPS = 8;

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

/** The samples of a sound at full volume. Each note rises for `attack` and then decays. */
export function synthesize({ wave, notes, slide, seconds, attack }: Sound, rate: number): Float32Array<ArrayBuffer> {
  const samples = new Float32Array(Math.max(1, Math.round(seconds * rate)));
  const noteLength = samples.length / notes.length;
  const swell = Math.max(1, Math.min(attack * rate, noteLength - RELEASE * rate));
  let cycles = 0;
  let noise = 0;
  for (let index = 0; index < samples.length; index++) {
    const into = index % noteLength;
    const pitch = notes[Math.floor(index / noteLength)] * slide ** (into / noteLength);
    const step = Math.min(pitch / rate, 0.5);
    if (Math.floor((cycles + step) * NOISE_STEPS) > Math.floor(cycles * NOISE_STEPS)) noise = Math.random() * 1.6 - 0.8;
    cycles += step;
    const envelope = into < swell ? into / swell : (noteLength - into) / (noteLength - swell);
    samples[index] = envelope * (wave === "noise" ? noise : WAVES[wave](cycles % 1, step));
  }
  return samples;
}
