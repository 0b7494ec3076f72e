import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import type { Level } from "../../shared/format/level.ts";
import { Recorder } from "../../shared/room/recording/recorder.ts";
import { messageOf, type Replay } from "../../shared/room/recording/replay.ts";
import type { Engine } from "../../shared/simulation/engine/engine.ts";
import { DEFAULT_MAX_ENTITIES, type World } from "../../shared/simulation/world/world.ts";
import type { LoadedGame } from "../content/load/load.ts";
import { saveGame } from "../content/save.ts";
import { ExitCode, Failure } from "../process/failure.ts";
import { standaloneFile } from "../storage/replay-files/standalone.ts";
import { play, type Run } from "../tools/headless/playtest.ts";

/** As `play`, and then writes the replay, also of a run that crashes. */
export function* playAndRecord(
  engine: Engine,
  loaded: LoadedGame,
  level: Level,
  run: Run,
  path: string,
): Generator<World> {
  const plan = { loaded, level, seed: run.seed, maxEntities: DEFAULT_MAX_ENTITIES, profileOf: () => undefined };
  const recorder = new Recorder(engine, plan);
  for (let seat = 0; seat < run.players; seat++) recorder.joining(seat);
  let world: World;
  try {
    world = yield* play(engine, loaded.game, level, run, (world) => recorder.ticking(world));
  } catch (error) {
    write(path, recorder.crash(error), loaded);
    throw error;
  }
  write(path, recorder.finish(world), loaded);
}

function write(path: string, replay: Replay, { game }: LoadedGame): void {
  const bytes = standaloneFile(replay, saveGame(game));
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, bytes);
  } catch (error) {
    throw new Failure(`the replay cannot be written to ${path}: ${messageOf(error)}`, ExitCode.wrongUsage);
  }
}
