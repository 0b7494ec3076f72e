// Bundled for a page by replay-hashes.test.ts.
import { Playback } from "../../shared/room/recording/playback.ts";
import { createEngine } from "../../shared/simulation/engine/engine.ts";
import { hashWorld } from "../../shared/simulation/state/hash.ts";

/** Plays a `LoadedReplay`, given as JSON, to its end. */
export function playToEnd(json: string) {
  const playback = new Playback(createEngine(), JSON.parse(json));
  while (!playback.done) playback.tick();
  if (playback.crash) throw playback.crash.error;
  return { hash: hashWorld(playback.world), tick: playback.world.tick, differsAt: playback.differsAt ?? null };
}
