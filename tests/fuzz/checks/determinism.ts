// The same game, seed and inputs give the same hash, however the round is run.
import { saveGame } from "../../../server/content/save.ts";
import { loadedReplayOf, restoreGame } from "../../../server/storage/replay-files/embedded-game.ts";
import { decodeReplay } from "../../../server/storage/replay-files/file.ts";
import { standaloneFile } from "../../../server/storage/replay-files/standalone.ts";
import { verify } from "../../../server/storage/replay-files/verify.ts";
import { Recorder } from "../../../shared/room/recording/recorder.ts";
import { hashWorld } from "../../../shared/simulation/state/hash.ts";
import { restoreWorld, saveWorld } from "../../../shared/simulation/state/save.ts";
import type { World } from "../../../shared/simulation/world/world.ts";
import { diceOf } from "../generator/dice.ts";
import { Fault, isOver, MAX_ENTITIES, type Match, newWorld, step } from "../play.ts";

/** The most ticks from one stop to the next. */
const MAX_STRETCH = 24;

const plainRuns = new WeakMap<Match, ReturnType<typeof runPlainly>>();
const plainRunOf = (match: Match) => plainRuns.get(match) ?? plainRuns.set(match, runPlainly(match)).get(match);

/** The round by itself: its replay, and its hash at some ticks that the seed picks. */
function runPlainly(match: Match) {
  const { engine, game, seed } = match;
  const plan = { loaded: { game, version: "" }, level: game.levels[0], seed, maxEntities: MAX_ENTITIES };
  const recorder = new Recorder(engine, { ...plan, profileOf: () => undefined });
  const world = newWorld(match);
  const { between } = diceOf(seed);
  const hashes = new Map<number, string>();
  for (let stop = between(1, 4); !isOver(match, world); ) {
    step(match, world, recorder);
    if (world.tick < stop && !isOver(match, world)) continue;
    hashes.set(world.tick, hashWorld(world));
    stop += between(1, MAX_STRETCH);
  }
  return { hashes, replay: recorder.finish(world) };
}

function compare(world: World, hashes: Map<number, string>, kind: string): void {
  if (hashes.has(world.tick) && hashWorld(world) !== hashes.get(world.tick))
    throw new Fault(kind, `at tick ${world.tick}`);
}

/** At each stop the round passes to a new world, so whatever a restore loses stays lost until it shows. */
export function checkRestore(match: Match): void {
  const { hashes } = plainRunOf(match);
  let world = newWorld(match);
  while (!isOver(match, world)) {
    step(match, world);
    if (!hashes.has(world.tick)) continue;
    compare(world, hashes, "a restored world differs");
    const saved = saveWorld(world);
    world = newWorld(match);
    restoreWorld(world, saved);
  }
}

export function checkReplayFile(match: Match): void {
  const { engine, game } = match;
  const replay = decodeReplay(standaloneFile(plainRunOf(match).replay, saveGame(game)));
  const { difference } = verify(engine, loadedReplayOf(replay, restoreGame(engine, replay, replay.files)));
  if (difference) throw new Fault("the replay file is not confirmed", difference.message);
}

export function checkSecondWorld(match: Match): void {
  const { hashes } = plainRunOf(match);
  const world = newWorld(match);
  // It has another seed, and its players move later.
  const moves = match.moves.map((move) => ({ ...move, tick: move.tick * 2, seat: move.seat + 1 }));
  const other = { ...match, seed: match.seed + 1, moves };
  const second = newWorld(other);
  while (!isOver(match, world)) {
    if (!isOver(other, second)) step(other, second);
    step(match, world);
    compare(world, hashes, "a second world changes the first");
  }
}
