import type { Archetype } from "../../shared/ecs/archetype.ts";
import { NONE } from "../../shared/ecs/entity-store.ts";
import { GHOST_TICKS, type GhostRun } from "../../shared/protocol/replays.ts";
import { Field } from "../../shared/protocol/snapshot.ts";
import { InterpolatedEntity } from "./interpolation.ts";
import type { RenderState } from "./level-view.ts";

/** A record holder's run. It is only ever drawn, so it can touch nothing. */
export class Ghost {
  private shown: { track: InterpolatedEntity; serial: number; frame: number } | undefined;

  constructor(
    private readonly run: GhostRun,
    private readonly archetypes: readonly Archetype[],
  ) {}

  /** Nothing while the runner was dead, and once they had finished. */
  figureAt(tick: number): RenderState | undefined {
    const frame = Math.floor(tick / GHOST_TICKS);
    const [from, to] = [this.run[frame], this.run[frame + 1]];
    if (!from) return undefined;
    const serial = from[Field.serial];
    if (this.shown?.serial !== serial) {
      const track = new InterpolatedEntity(NONE, this.archetypes[from[Field.archetype]], Float64Array.from(from), NONE);
      track.figure.ghost = true;
      this.shown = { track, serial, frame: NONE };
    }
    const { track } = this.shown;
    if (this.shown.frame !== frame) {
      this.shown.frame = frame;
      track.addSample(frame * GHOST_TICKS, Float64Array.from(from), undefined);
      if (to?.[Field.serial] === serial) track.addSample((frame + 1) * GHOST_TICKS, Float64Array.from(to), undefined);
    }
    return track.drawPast(tick) ? track.figure : undefined;
  }
}
