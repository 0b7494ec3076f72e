import { setImmediate as nextTurn } from "node:timers/promises";
import { NONE } from "../../../shared/ecs/entity-store.ts";
import { Appearance, writeAppearance } from "../../../shared/protocol/entity-rows.ts";
import { GHOST_TICKS, type GhostRun } from "../../../shared/protocol/replays.ts";
import { type LoadedReplay, Playback } from "../../../shared/room/recording/playback.ts";
import type { Engine } from "../../../shared/simulation/engine/engine.ts";
import { TICK_RATE } from "../../../shared/time.ts";

/** Rooms get their turn after this many ms. */
const SLICE_MS = 1;
const LONGEST_TICKS = 10 * 60 * TICK_RATE;

/** Follows one seat through a replay. There is no ghost of a run that no longer plays as it was recorded. */
export async function traceGhost(engine: Engine, loadedReplay: LoadedReplay, seat: number): Promise<GhostRun | null> {
  const finishedAt = loadedReplay.replay.result.players.find((player) => player.seat === seat)?.finishedAt ?? NONE;
  if (finishedAt === NONE || finishedAt > LONGEST_TICKS) return null;
  const playback = new Playback(engine, loadedReplay);
  const { world } = playback;
  const row = new Float64Array(Appearance.length);
  const run: GhostRun = [];
  for (let sliceStart = performance.now(); !playback.done; playback.tick()) {
    if (world.tick % GHOST_TICKS === 0 && world.tick <= finishedAt) {
      const character = world.seats[seat]?.character ?? NONE;
      if (character !== NONE) writeAppearance(row, world, character);
      // It is nobody's, so it does not wear the colour of whoever has that seat now.
      row[Appearance.owner] = 0;
      run.push(character === NONE ? null : [...row]);
    }
    if (performance.now() - sliceStart < SLICE_MS) continue;
    await nextTurn();
    sliceStart = performance.now();
  }
  return playback.differsAt === undefined ? run : null;
}
