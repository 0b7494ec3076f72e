import type { Engine } from "../../simulation/engine/engine.ts";
import { TICK_RATE } from "../../time.ts";
import { type LoadedReplay, Playback, type SavedPlayback } from "./playback.ts";

const SAVE_EVERY_TICKS = 5 * TICK_RATE;
/** For one viewer. Past this, every other saved world is dropped, and they are saved half as often. */
const MAX_SAVED_BYTES = 16 * 2 ** 20;

/** A playback that saves its world as it goes, so that a moment that it has passed is at most a few seconds away. */
export class SeekablePlayback {
  playback: Playback;
  private saved: SavedPlayback[] = [];
  private interval = SAVE_EVERY_TICKS;

  constructor(
    private readonly engine: Engine,
    private readonly loadedReplay: LoadedReplay,
  ) {
    this.playback = new Playback(engine, loadedReplay);
  }

  tick(): void {
    const { tick } = this.playback.world;
    const isNew = tick > (this.saved.at(-1)?.tick ?? -1);
    if (isNew && tick % this.interval === 0 && !this.engine.hasPluginSystems) this.save();
    this.playback.tick();
  }

  /** Does one piece of the work of reaching a tick. Returns false if there is none left. */
  approach(target: number): boolean {
    const { playback } = this;
    const { tick } = playback.world;
    const nearest = this.saved.findLast((saved) => saved.tick <= target);
    if (nearest && (tick > target || nearest.tick > tick)) playback.restore(nearest);
    else if (tick > target) this.playback = new Playback(this.engine, this.loadedReplay);
    else if (tick < target && !playback.done) this.tick();
    else return false;
    return true;
  }

  private save(): void {
    this.saved.push(this.playback.save());
    if (this.saved.reduce((bytes, { world }) => bytes + world.values.byteLength, 0) <= MAX_SAVED_BYTES) return;
    this.interval *= 2;
    this.saved = this.saved.filter(({ tick }) => tick % this.interval === 0);
  }
}
