import type { Archetype } from "../../shared/ecs/archetype.ts";
import { NONE } from "../../shared/ecs/entity-store.ts";
import { Appearance } from "../../shared/protocol/entity-rows.ts";
import { GHOST_TICKS, type GhostRun } from "../../shared/protocol/replays.ts";
import { InterpolatedEntity } from "./interpolation.ts";
import type { RenderState } from "./level-view.ts";

/** A record holder's run. It is only ever drawn, so it can touch nothing. */
export class Ghost {
  private shown: { entity: InterpolatedEntity; serial: number; frame: number } | undefined;

  constructor(
    private readonly run: GhostRun,
    private readonly archetypes: readonly Archetype[],
  ) {}

  /** Nothing while the runner was dead, and once they had finished. */
  stateAt(tick: number): RenderState | undefined {
    const frame = Math.floor(tick / GHOST_TICKS);
    const [from, to] = [this.run[frame], this.run[frame + 1]];
    if (!from) return undefined;
    const serial = from[Appearance.serial];
    if (this.shown?.serial !== serial) {
      const entity = new InterpolatedEntity(NONE, this.archetypes[from[Appearance.archetype]], this.archetypes);
      entity.state.ghost = true;
      this.shown = { entity, serial, frame: NONE };
    }
    const { entity } = this.shown;
    if (this.shown.frame !== frame) {
      this.shown.frame = frame;
      entity.addSample({ tick: frame * GHOST_TICKS, appearance: from });
      if (to?.[Appearance.serial] === serial) entity.addSample({ tick: (frame + 1) * GHOST_TICKS, appearance: to });
    }
    return entity.moveTo(tick) ? entity.state : undefined;
  }
}
