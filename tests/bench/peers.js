import { writeFileSync } from "node:fs";
import { drawPlot } from "../../dist/server/tools/loadtest/plot.js";
import { romp } from "./engines/romp.js";
import { census, race, short } from "./measure.js";
import { makeScene } from "./scene.js";

const TARGETS = [
  [100, 7],
  [1000, 15],
  [10_000, 20],
];
const NAMES = ["Romp", "Phaser Arcade", "Rapier 2D"];
const CENSUS_TICKS = 240;
/** Engines differ in how they round a contact's first and last tick. */
const TOLERANCE = 0.15;

/** Romp's whole tick beside the physics step of two peers. */
export async function* peers({ plot }) {
  // Loaded late, since Phaser fills the globals with a stand-in page.
  const { arcade } = await import("./engines/arcade.js");
  const { rapier } = await import("./engines/rapier.js");
  const lines = NAMES.map((name) => ({ name, points: [] }));

  for (const [count, target] of TARGETS) {
    const scene = makeScene(count);
    const engines = [romp(scene), await arcade(scene), rapier(scene)];
    const seen = engines.map((engine) => census(engine, CENSUS_TICKS));
    const agree = ["contacts", "turns"].every((what) =>
      seen.every((one) => Math.abs(one[what] / seen[0][what] - 1) <= TOLERANCE),
    );
    const counts = seen.map(({ contacts, turns }) => `${Math.round(contacts)} and ${turns}`).join("; ");
    yield [`Contacts and turns in ${CENSUS_TICKS} ticks, N = ${count}`, counts, `within ${100 * TOLERANCE}%`, agree];

    const times = race(engines);
    const ratio = Math.min(times[1], times[2]) / times[0];
    const each = times.map((ms, i) => `${NAMES[i]} ${short(ms)}`).join(", ");
    yield [
      `Tick against the faster peer, N = ${count}`,
      `${short(ratio)}× (ms: ${each})`,
      `${target}×`,
      ratio >= target,
    ];
    for (const [i, ms] of times.entries()) lines[i].points.push([count, ms]);
  }
  if (plot) writeFileSync(plot, `${drawPlot({ title: "Milliseconds a tick", xLabel: "boxes", log: true, lines })}\n`);
}
