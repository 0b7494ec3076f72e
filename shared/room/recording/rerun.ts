import type { Engine } from "../../simulation/engine/engine.ts";
import { hashWorld } from "../../simulation/state/hash.ts";
import { Playback, type PlayedRound } from "./playback.ts";
import { CHECKPOINT_VERSION, type Checkpoint } from "./recorder.ts";

/** The longest that the rooms which are playing wait for one that is being restored. */
const SLICE_MS = 3;

/**
 * Runs a round up to its last recorded tick: from its checkpoint, or if that fails from its first tick. Throws unless it
 * comes out as recorded.
 */
export async function rerun(
  engine: Engine,
  round: PlayedRound,
  checkpoint: Checkpoint | undefined,
  pause: () => Promise<void>,
): Promise<Playback> {
  async function isConfirmed(playback: Playback): Promise<boolean> {
    while (!playback.done && playback.differsAt === undefined) {
      await pause();
      for (const end = performance.now() + SLICE_MS; !playback.done && performance.now() < end; ) playback.tick();
    }
    return !playback.crash && playback.differsAt === undefined && playback.world.tick === round.replay.ticks;
  }

  await pause();
  const resumed = fromCheckpoint(engine, round, checkpoint);
  if (resumed && (await isConfirmed(resumed))) return resumed;
  const playback = new Playback(engine, round);
  if (await isConfirmed(playback)) return playback;
  if (playback.crash) throw playback.crash.error;
  throw new Error(`The round does not run as recorded, at tick ${playback.differsAt ?? playback.world.tick}.`);
}

/** Inputs mean the same to every version of Romp, but a saved world is laid out as its own version has it. */
function fromCheckpoint(engine: Engine, round: PlayedRound, checkpoint: Checkpoint | undefined): Playback | undefined {
  if (checkpoint?.engineVersion !== CHECKPOINT_VERSION || engine.hasPluginSystems) return undefined;
  try {
    const playback = new Playback(engine, round);
    playback.restore({ ...checkpoint.playback, next: undefined });
    if (hashWorld(playback.world) !== checkpoint.hash) return undefined;
    playback.readOn();
    return playback;
  } catch {
    return undefined;
  }
}
