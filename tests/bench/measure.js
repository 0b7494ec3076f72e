import { setTimeout as pause } from "node:timers/promises";

const ROUNDS = 9;
/** Each turn lasts about this long: long enough for the clock, short enough that all feel the same machine. */
const TURN_MS = 120;

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

function msPerStep(step, steps) {
  const start = performance.now();
  for (let i = 0; i < steps; i++) step();
  return (performance.now() - start) / steps;
}

/** The median ms a step of each contestant. They take turns, after a turn to warm up. */
export function race(contestants) {
  const lengths = contestants.map(({ step }) => {
    let steps = 0;
    for (const end = performance.now() + 3 * TURN_MS; performance.now() < end; steps++) step();
    return Math.max(5, Math.round(steps / 3));
  });
  const rounds = Array.from({ length: ROUNDS }, () => contestants.map(({ step }, i) => msPerStep(step, lengths[i])));
  return contestants.map((_, i) => median(rounds.map((round) => round[i])));
}

/** The contacts and turns that an engine sees in its first ticks. */
export function census(engine, ticks) {
  let turns = 0;
  let before = engine.directions();
  for (let i = 0; i < ticks; i++) {
    engine.step();
    const now = engine.directions();
    turns += now.filter((direction, box) => direction !== before[box]).length;
    before = now;
  }
  return { contacts: engine.contacts(), turns };
}

/** Bytes in use, on the heap and in typed arrays, once the garbage is gone. */
export async function memoryInUse() {
  for (let i = 0; i < 3; i++) {
    globalThis.gc();
    await pause(20);
  }
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** Bytes allocated by a step: the heap's change over a run, less what measuring it costs. */
export function bytesPerStep(step, steps) {
  const change = (count) => {
    const before = process.memoryUsage().heapUsed;
    for (let i = 0; i < count; i++) step();
    // A heap that shrank was collected, which also tells of allocation.
    return Math.abs(process.memoryUsage().heapUsed - before);
  };
  const runs = (count) => median(Array.from({ length: 15 }, () => change(count)));
  return (runs(steps) - runs(0)) / steps;
}

export const short = (value) => Number(value.toPrecision(3));
