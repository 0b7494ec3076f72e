import { isDeepStrictEqual } from "node:util";
import { type LoadedReplay, Playback } from "../../../shared/room/recording/playback.ts";
import { missingPlugins } from "../../../shared/room/recording/plugins.ts";
import { resultOf } from "../../../shared/room/recording/recorder.ts";
import { messageOf, type Replay, ReplayError } from "../../../shared/room/recording/replay.ts";
import type { Engine } from "../../../shared/simulation/engine/engine.ts";
import { hashWorld } from "../../../shared/simulation/state/hash.ts";
import { SIMULATION_VERSION } from "../../../shared/simulation/world/versions.ts";

export interface VerifyResult {
  /** The final hash of this run, unless it crashed. */
  hash?: string;
  /** What this run threw. */
  crash?: { error: unknown };
  /** None if this run confirms the replay. */
  difference?: { tick: number; matchedAt?: number; message: string };
}

/** Runs a replay to its end, and says whether it came out as recorded. */
export function verify(engine: Engine, loadedReplay: LoadedReplay): VerifyResult {
  const { replay } = loadedReplay;
  let playback: Playback | undefined;
  let crash: VerifyResult["crash"];
  try {
    playback = new Playback(engine, loadedReplay);
    while (!playback.done) playback.tick();
    crash = playback.crash;
  } catch (error) {
    if (error instanceof ReplayError) throw error;
    crash = { error };
  }
  const hash = playback && !crash ? hashWorld(playback.world) : undefined;
  const fault = faultOf(replay, playback, crash);
  if (!fault) return { hash, crash };
  const message = [fault, mismatchReason(engine, replay)].filter(Boolean).join(" ");
  const tick = playback?.differsAt ?? playback?.world.tick ?? 0;
  return { hash, crash, difference: { tick, matchedAt: playback?.matchedAt, message } };
}

function faultOf(replay: Replay, playback: Playback | undefined, crash: VerifyResult["crash"]): string | undefined {
  const { differsAt, matchedAt, world } = playback ?? {};
  const tick = world?.tick ?? 0;
  if (differsAt !== undefined && !(crash && differsAt === tick)) {
    const since = matchedAt === undefined ? "" : `, and last matched at tick ${matchedAt}`;
    return `The state first differs at tick ${differsAt}${since}.`;
  }
  if (crash) {
    const isAsRecorded = messageOf(crash.error) === replay.error && tick >= replay.ticks - 1;
    return isAsRecorded ? undefined : `It crashes at tick ${tick}, and not as recorded: ${messageOf(crash.error)}`;
  }
  if (replay.ending === "crashed") return `The recorded crash does not happen at tick ${tick}.`;
  const scores = ({ status, players }: Replay["result"]) => [status, players.map(({ name, color, ...rest }) => rest)];
  const result = world && resultOf(world, () => ({ name: "", color: "" }));
  if (result && tick === replay.ticks && isDeepStrictEqual(scores(result), scores(replay.result))) return undefined;
  const found = result?.players.map(({ seat, status, score }) => `seat ${seat} ${status} with score ${score}`);
  return `The result at tick ${tick} is not the recorded one. This run has ${found?.join(", ") || "no players"}.`;
}

function mismatchReason(engine: Engine, { plugins, simulationVersion, engineVersion }: Replay): string | undefined {
  const missing = missingPlugins(engine, plugins);
  if (missing || simulationVersion <= SIMULATION_VERSION) return missing;
  const versions = `simulation ${simulationVersion} (Romp ${engineVersion}), and this is simulation ${SIMULATION_VERSION}`;
  return `It was recorded with ${versions}. Update Romp.`;
}
