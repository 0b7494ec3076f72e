import { readdirSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { renderScore, SCORE_RATE } from "../../../client/play/sound/score.ts";
import { loadGame } from "../../../server/content/load/load.ts";
import { levelData } from "../../../shared/format/game.ts";
import { loopSeconds, music, stepsOf } from "../../../shared/format/music.ts";
import { createEngine } from "../../../shared/simulation/engine/engine.ts";

const peakOf = (samples) => samples.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0);
const decibels = (samples) => 10 * Math.log10(samples.reduce((sum, one) => sum + one * one, 0) / samples.length);
const during = (samples, from, to) => samples.subarray(from * SCORE_RATE, to * SCORE_RATE);
const cyclesIn = (samples) => samples.filter((sample, i) => sample > 0 && samples[i - 1] <= 0).length;
const score = (...tracks) =>
  music.parse({ tempo: 60, tracks: tracks.map((track) => ({ wave: "sine", stepsPerBeat: 1, ...track })) });

describe("a score", () => {
  it("plays notes at their pitch, holds them and rests", async () => {
    const samples = await renderScore(score({ notes: ["A4 - | .", "Bb2"] }));
    expect(samples.length).toBe(4 * SCORE_RATE);
    expect(cyclesIn(during(samples, 0.501, 1.501))).toBe(440);
    expect(peakOf(during(samples, 2.1, 3))).toBe(0);
    expect(cyclesIn(during(samples, 3, 4))).toBe(117);
  });

  it("repeats a short track", async () => {
    const samples = await renderScore(score({ notes: [". . . ."] }, { notes: ["A4 ."] }));
    expect(during(samples, 2, 4)).toEqual(during(samples, 0, 2));
    expect(peakOf(samples)).toBeGreaterThan(0.2);
  });

  it("carries the last note over the loop point", async () => {
    const samples = await renderScore(score({ notes: [". C3"], decay: 100 }));
    expect(peakOf(during(samples, 0, 0.01))).toBeGreaterThan(0.2);
    expect(Math.abs(samples[0] - samples.at(-1))).toBeLessThan(0.011);
  });

  it("is turned down rather than clipped", async () => {
    expect(peakOf(await renderScore(score({ notes: ["C4+E4+G4"], volume: 1 })))).toBeCloseTo(0.95);
  });

  it("is silent with no notes", async () => {
    expect(peakOf(await renderScore(score({ notes: [] })))).toBe(0);
  });

  it("is refused with a step that is no note, or past two minutes", () => {
    expect(() => score({ notes: ["C4 H4"] })).toThrow(/H4.* is not a step/);
    expect(() => score({ notes: ["C4 ".repeat(121)] })).toThrow(/at most 120 seconds/);
  });
});

const folders = ["games", "templates"].flatMap((parent) => readdirSync(parent).map((name) => `${parent}/${name}`));

it.each(folders)("%s has music that is level, does not clip and loops cleanly", async (folder) => {
  const { game } = loadGame(folder, createEngine()).loaded;
  for (const piece of new Set(game.levels.map((level) => levelData(game, level).config.music))) {
    const samples = await renderScore(piece);
    expect(decibels(samples)).toBeGreaterThan(-20);
    expect(decibels(samples)).toBeLessThan(-14);
    expect(peakOf(samples)).toBeLessThan(0.94);
    // No track is cut off in mid-phrase, and the wave does not jump.
    for (const { notes, stepsPerBeat } of piece.tracks) {
      const repeats = (loopSeconds(piece) * piece.tempo * stepsPerBeat) / 60 / stepsOf(notes).length;
      expect(repeats).toBeCloseTo(Math.round(repeats), 6);
    }
    expect(Math.abs(samples[0] - samples.at(-1))).toBeLessThan(0.03);
  }
});
