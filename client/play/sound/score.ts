import { loopSeconds, type Music, pitchesOf, REST, stepsOf, TIE, type Track } from "../../../shared/format/music.ts";
import { oscillator } from "./synth.ts";

/** Samples a second. The highest note is under 8 kHz, and a lower rate is quicker to render. */
export const SCORE_RATE = 24_000;
/** Seconds over which a note fades after its last step. */
const RELEASE = 0.04;
/** The level at which a decaying note is no longer worth rendering. */
const INAUDIBLE = 0.001;
const HIGHEST_PEAK = 0.95;

interface Note {
  pitch: number;
  /** Both in samples. */
  start: number;
  length: number;
}

function* notesOf(track: Track, tempo: number, loopLength: number): Generator<Note> {
  const steps = stepsOf(track.notes);
  const stepLength = (60 * SCORE_RATE) / tempo / track.stepsPerBeat;
  const count = steps.length > 0 ? Math.round(loopLength / stepLength) : 0;
  for (let index = 0; index < count; index++) {
    const step = steps[index % steps.length];
    if (step === REST || step === TIE) continue;
    let held = 1;
    while (index + held < count && steps[(index + held) % steps.length] === TIE) held++;
    for (const pitch of pitchesOf(step)) {
      yield { pitch, start: Math.round(index * stepLength), length: Math.round(held * stepLength) };
    }
  }
}

/** A note's end runs on into the start of the loop, so the loop point cannot be heard. */
function addNote(samples: Float32Array, { pitch, start, length }: Note, track: Track): void {
  const next = oscillator(track.wave, SCORE_RATE);
  const swell = Math.max(1, track.attack * SCORE_RATE);
  const release = RELEASE * SCORE_RATE;
  const fall = Math.exp(-1 / (track.decay * SCORE_RATE));
  for (let index = 0, level = 1; index < length + release && level > INAUDIBLE; index++) {
    if (index > swell) level *= fall;
    const envelope = level * Math.min(1, index / swell) * Math.min(1, (length + release - index) / release);
    samples[(start + index) % samples.length] += track.volume * envelope * next(pitch);
  }
}

/** One loop of a score. It awaits `pause` after each note, which lets a page go on drawing. */
export async function renderScore(music: Music, pause?: () => unknown): Promise<Float32Array<ArrayBuffer>> {
  const samples = new Float32Array(Math.max(1, Math.round(loopSeconds(music) * SCORE_RATE)));
  for (const track of music.tracks) {
    for (const note of notesOf(track, music.tempo, samples.length)) {
      addNote(samples, note, track);
      await pause?.();
    }
  }
  const peak = samples.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0);
  return peak > HIGHEST_PEAK ? samples.map((sample) => (sample * HIGHEST_PEAK) / peak) : samples;
}
