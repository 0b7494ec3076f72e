import { WorkLimitError } from "../../dist/shared/ecs/work-meter.js";
import * as games from "./costly-games.js";
import { load } from "./engines/romp.js";
import { memoryInUse, race, short } from "./measure.js";

const LONGEST_MS = 100;
const TICKS = 240;

/** What is measured, the game, and the number of its busy objects. */
const SCENES = [
  ["chasers, each near its own target", games.nearTargets, 700],
  ["chasers, each far from its own target", games.farTargets, 100],
  ["chasers, each far from its own target", games.farTargets, 700],
  ["chasers, each in a cage", games.cagedChasers, 100],
  ["chasers all over a large level", games.scatteredChasers, 60],
  ["chasers, each of its own size", games.chaserSizes, 30],
  ["chasers, each of its own size", games.chaserSizes, 400],
  ["chasers that keep apart", games.keepingApart, 3000],
  ["rivals that find their way", games.rivals, 128],
  ["links in a chain that grows by 100 a tick", (count) => games.chain(count, 100), 3000],
  ["links in a chain that is joined at once", games.chain, 3000],
  ["bodies at a huge speed over slopes", games.fastOverSlopes, 100],
  ["huge solids among tiny objects", games.giants, 60],
  ["objects that ask touching()", games.touching, 3000],
  ["objects with a where on distance", games.where, 3000],
  ["objects with a where on speed", games.whereAnywhere, 3000],
];

function play({ world, step }) {
  const ticks = [];
  for (let isEnded = false; ticks.length < TICKS && !isEnded; ) {
    const start = performance.now();
    try {
      step();
    } catch (error) {
      if (!(error instanceof WorkLimitError)) throw error;
      isEnded = true;
    }
    ticks.push({ ms: performance.now() - start, work: world.work.lastTick, isEnded });
  }
  return ticks;
}

async function measure(label, files) {
  // A server has compiled the tick before it meets such a game.
  play(load(files));
  const before = await memoryInUse();
  const room = load(files);
  const ticks = play(room);
  const megabytes = Math.round(((await memoryInUse()) - before) / 1e6);
  const longest = ticks.reduce((most, tick) => (tick.ms > most.ms ? tick : most));
  const median = ticks.map(({ ms }) => ms).sort((a, b) => a - b)[ticks.length >> 1];
  const usual = ticks.at(-1).isEnded ? `ended in tick ${room.world.tick + 1}` : `${short(median)} ms a tick`;
  const worst = `longest ${short(longest.ms)} ms, at ${short((1e6 * longest.ms) / longest.work)} ns a unit`;
  return [
    label,
    `${usual}; ${worst}; ${megabytes} MB with its level`,
    `under ${LONGEST_MS} ms`,
    longest.ms < LONGEST_MS,
  ];
}

/** Games that ask much of one part of the tick. Each must be cheap, or be ended in time. */
export async function* cost() {
  for (const [what, make, count] of SCENES) yield await measure(`${count} ${what}`, make(count));
  const [few, many] = race([1000, 10_000].map((count) => load(games.openPlatforms(count))));
  const ratio = many / few;
  yield [
    "Ten times the patrols on open platforms",
    `${short(ratio)}× the time, ${short(many)} ms`,
    "at most 15×",
    ratio <= 15,
  ];
}
