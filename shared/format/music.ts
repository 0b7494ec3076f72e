import { z } from "zod";
import { assetPath, seconds } from "../schema/fields.ts";
import { sound } from "./presentation.ts";

/** A browser synthesizes the whole loop before it plays, so its length and its notes are limited. */
const MAX_LOOP_SECONDS = 120;
const MAX_CHORD_NOTES = 4;
export const REST = ".";
export const TIE = "-";

const NOTE = /^([A-G])([#b]?)([0-8])$/;
const SEMITONES_FROM_A: Readonly<Record<string, number>> = { C: -9, D: -7, E: -5, F: -4, G: -2, A: 0, B: 2 };

/** A track's steps. Bar lines are only for the reader. */
export const stepsOf = (notes: readonly string[]): string[] => notes.join(" ").match(/[^\s|]+/g) ?? [];

/** In hertz, for each note of a step such as `C4+E4`. What is no note gives NaN. */
export function pitchesOf(step: string): number[] {
  return step.split("+").map((note) => {
    const [, letter, accidental, octave] = NOTE.exec(note) ?? [];
    const semitones = SEMITONES_FROM_A[letter] + Number(accidental === "#") - Number(accidental === "b");
    return 440 * 2 ** (Number(octave) - 4 + semitones / 12);
  });
}

const line = z.string().superRefine((text, context) => {
  for (const step of stepsOf([text])) {
    const pitches = step === REST || step === TIE ? [] : pitchesOf(step);
    if (pitches.length <= MAX_CHORD_NOTES && !pitches.some(Number.isNaN)) continue;
    const forms = `a note such as C4, F#3 or Bb5, up to ${MAX_CHORD_NOTES} joined by "+", "-" to hold or "." to rest`;
    return context.addIssue(`${JSON.stringify(step.slice(0, 40))} is not a step. Write ${forms}`);
  }
});

export const track = z.strictObject({
  notes: z
    .array(line)
    .describe(
      "Steps with spaces between them: a note (`C4`, `F#3`, `Bb5`), a chord (`C4+E4+G4`), `-` to hold the step " +
        "before, or `.` to rest. `|` is ignored. A track that is shorter than the longest repeats.",
    ),
  stepsPerBeat: z.number().positive().max(8).default(2).describe("2 makes each step a quaver, and 0.25 a bar of four."),
  wave: sound.shape.wave.unwrap().default("triangle").describe("The timbre. `noise` makes drums."),
  volume: z.number().min(0).max(1).default(0.3).describe("From 0 to 1. A mix that would clip is turned down whole."),
  attack: seconds.default(0.005).describe("How long each note takes to reach full volume."),
  decay: seconds.positive().default(1).describe("How long a note takes to fall to about a third of its volume."),
});
export type Track = z.output<typeof track>;

/** The length of a score, which is that of its longest track. */
export function loopSeconds({ tempo, tracks }: { tempo: number; tracks: readonly Track[] }): number {
  const beats = tracks.map(({ notes, stepsPerBeat }) => stepsOf(notes).length / stepsPerBeat);
  return (Math.max(0, ...beats) * 60) / tempo;
}

/** A bare string is its `file`. */
export const music = z
  .strictObject({
    file: assetPath.optional().describe("A file in `assets/`. With none, the music is synthesized from `tracks`."),
    volume: z.number().min(0).max(1).default(0.5).describe("From 0 to 1."),
    tempo: z.number().min(20).max(400).default(120).describe("Beats a minute."),
    tracks: z.array(track).max(8).default([]).describe("The score. They play together."),
  })
  .refine(
    (score) => loopSeconds(score) <= MAX_LOOP_SECONDS,
    `a score may last at most ${MAX_LOOP_SECONDS} seconds. Use a "file" for longer music`,
  );
export type Music = z.output<typeof music>;
