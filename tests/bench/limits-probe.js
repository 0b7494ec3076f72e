// Prints what it takes to load one game, to start it ten times, and to tick it.
import { loadGame } from "../../dist/server/content/load/load.js";
import { createWorld } from "../../dist/shared/simulation/create-world.js";
import { createEngine } from "../../dist/shared/simulation/engine/engine.js";
import { addPlayer } from "../../dist/shared/simulation/players/players.js";
import { tick } from "../../dist/shared/simulation/tick.js";

const peakMegabytes = () => Math.round(process.resourceUsage().maxRSS / 1024);

/** Runs something for up to two seconds. Gives the median ms. */
function timed(times, run) {
  const ms = [];
  for (const end = performance.now() + 2000; ms.length < times && performance.now() < end; ) {
    const start = performance.now();
    run();
    ms.push(performance.now() - start);
  }
  return Number(ms.sort((a, b) => a - b)[ms.length >> 1].toPrecision(3));
}

const engine = createEngine();
const start = performance.now();
const { loaded, problems } = loadGame(process.argv[2], engine);
const said = [
  `${loaded ? "loads" : "refused"} in ${((performance.now() - start) / 1000).toFixed(1)} s, ${peakMegabytes()} MB`,
];
if (loaded) {
  const { game } = loaded;
  let world = null;
  const startMs = timed(10, () => {
    world = null;
    world = createWorld(engine, game, game.levels[0], { seed: 1 });
    addPlayer(world, 0);
  });
  said.push(`starts in ${startMs} ms, then ${peakMegabytes()} MB`);
  const began = performance.now();
  try {
    said.push(`ticks in ${timed(600, () => tick(world))} ms`);
  } catch {
    said.push(`its room is ended after ${Math.round(performance.now() - began)} ms`);
  }
} else {
  said.push(problems.find(({ severity }) => severity === "error").message.slice(0, 70));
}
console.log(said.join("; "));
