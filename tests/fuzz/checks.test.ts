// Each check is shown an engine with the fault that it looks for.
import { expect, test } from "vitest";
import { BUILT_IN, createEngine } from "../../shared/simulation/engine/engine.ts";
import { checkReplayFile, checkRestore, checkSecondWorld } from "./checks/determinism.ts";
import { failuresOf } from "./checks/index.ts";
import { checkPrediction } from "./checks/prediction.ts";
import { checkSoundness } from "./checks/soundness.ts";
import { checkWork } from "./checks/work.ts";
import { generateTrial } from "./generator/game.ts";
import { shrink } from "./shrink.ts";

const walk = {
  files: {
    "objects/all.json": [
      { name: "ground", solid: true },
      { name: "hero", components: "PlayerComponent" },
    ],
    "levels/one.json": { tiles: { legend: { "#": "ground" }, rows: ["####"] }, objects: [{ name: "hero", y: 16 }] },
  },
  seed: 0,
  ticks: 60,
  moves: [{ tick: 0, seat: 0, holds: ["right"] }],
};

/** `fault` is called once for each world, and what it returns after each tick. */
function engineWith(fault) {
  const setup = ({ world, onTick }) => {
    const afterTick = fault(world);
    onTick(() => afterTick(world.dynamics.items[0]));
  };
  return createEngine([], { ...BUILT_IN, systems: [...BUILT_IN.systems, { name: "fault", phase: "outcome", setup }] });
}

const kindsOf = (engine, check, trial = walk) => failuresOf(engine, trial, [check]).map(({ kind }) => kind);
let latestWorld: unknown;
let worlds = 0;

test.each([
  ["TypeError", checkSoundness, (world) => () => world.missing.field],
  ["a number is NaN", checkSoundness, (world) => (hero) => world.vx.fill(Number.NaN, hero, hero + 1)],
  ["a body is inside", checkSoundness, (world) => (hero) => world.y.fill(10, hero, hero + 1)],
  ["The world is not valid", checkSoundness, (world) => () => world.obstacleCount++],
  [
    "a restored world differs",
    checkRestore,
    (world) => {
      let unsaved = 0;
      return () => world.counters.set("ticks", ++unsaved);
    },
  ],
  [
    "a second world changes the first",
    checkSecondWorld,
    (world) => () => {
      if (world.tick > 0 && latestWorld !== world) world.counters.set("disturbed", 1);
      latestWorld = world;
    },
  ],
  [
    "the replay file is not confirmed",
    checkReplayFile,
    (world) => {
      const unrecorded = ++worlds;
      return () => world.counters.set("world", unrecorded);
    },
  ],
  ["prediction is corrected", checkPrediction, (world) => (hero) => (world.x[hero] += 0.1)],
])("a check finds: %s", (kind, check, fault) => {
  expect(kindsOf(createEngine(), check)).toEqual([]);
  expect(kindsOf(engineWith(fault), check)).toEqual([expect.stringContaining(kind)]);
});

test("a slow tick is a fault unless the meter has counted it", () => {
  let now = 0;
  const slow = (units) =>
    engineWith((world) => () => {
      now += 50;
      world.work.spend(units);
    });
  const check = (match) => checkWork(match, () => now);
  expect(kindsOf(slow(0), check)).toEqual(["work is not metered"]);
  expect(kindsOf(slow(10_000_000), check)).toEqual([]);
});

test("a failure shrinks to what causes it", () => {
  const hasTimer = ({ files }) => JSON.stringify(files).includes('"type":"TimerComponent"');
  const trial = [1, 2, 3, 4, 5, 6, 7, 8, 9].map((seed) => generateTrial(seed)).find(hasTimer);
  const { files, moves, ticks } = shrink(trial, hasTimer);
  expect(files["objects/all.json"]).toEqual([{ components: [{ type: "TimerComponent" }] }]);
  expect([files["config.json"], moves, ticks]).toEqual([{}, [], 1]);
});
