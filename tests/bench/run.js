// `npm run bench [-- section…]`. Every ratio compares figures from this one run.
// Plain JavaScript on the built package, since a TypeScript loader would rewrite the code that is measured.
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { tsImport } from "tsx/esm/api";
import { arena } from "./arena.js";
import { balls } from "./balls.js";
import { cost } from "./cost.js";
import { expressions } from "./expressions.js";
import { games } from "./games.js";
import { journal } from "./journal.js";
import { limits } from "./limits.js";
import { listing } from "./listing.js";
import { network } from "./network.js";
import { pathfinding } from "./pathfinding.js";
import { peers } from "./peers.js";
import { recording } from "./recording.js";
import { scaling } from "./scaling.js";

/** The exception: it runs the client's code, which is built only as a page's bundle, and so is loaded from source. */
async function* feel() {
  yield* (await tsImport("./feel.js", import.meta.url)).feel();
}

/** It drives a browser with the tests' own support code. */
async function* editor() {
  yield* (await tsImport("./editor.js", import.meta.url)).editor();
}

/** They always run in this order, since the stand-in page that Phaser needs would slow whatever came after it. */
const SECTIONS = {
  scaling,
  games,
  expressions,
  limits,
  pathfinding,
  cost,
  balls,
  recording,
  listing,
  network,
  journal,
  arena,
  feel,
  editor,
  peers,
};
const { positionals, values } = parseArgs({
  allowPositionals: true,
  options: {
    plot: { type: "string" },
    only: { type: "string" },
    release: { type: "string" },
    rooms: { type: "string" },
    seconds: { type: "string" },
  },
});
const unknown = positionals.find((name) => !(name in SECTIONS));
if (unknown) throw new Error(`No section "${unknown}". There are: ${Object.keys(SECTIONS).join(", ")}.`);

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}\n`);
console.log("| Measure | Result | Target | Met |\n| --- | --- | --- | --- |");
for (const [name, section] of Object.entries(SECTIONS)) {
  if (positionals.length > 0 && !positionals.includes(name)) continue;
  for await (const [measure, result, target = "", met] of section(values)) {
    console.log(`| ${measure} | ${result} | ${target} | ${met === undefined ? "" : met ? "yes" : "NO"} |`);
    if (met === false) process.exitCode = 1;
  }
}
// Phaser's stand-in page keeps timers running.
process.exit();
