import type { Vector } from "../../../shared/schema/fields.ts";
import type { LevelView } from "../../world/level-view.ts";
import { clamp, gapBetween, pointBox } from "../camera/geometry.ts";
import type { Box } from "../camera/transform.ts";
import type { PlayHost } from "../hud/host.ts";

interface Runner {
  seat: number;
  color: string;
  /** From 0 at the start to 1 at the goal. */
  progress: number;
}

/** How far each player of a race has come, by their distance to the nearest goal. */
export class RaceProgress {
  /** By seat. Someone who is dead stays where they were last seen. */
  private readonly positions = new Map<number, Vector>();
  private readonly length: number;

  constructor(
    private readonly view: Pick<LevelView, "markers" | "renderStates">,
    private readonly host: Pick<PlayHost, "seat">,
    start: Vector,
    private readonly goals: readonly Box[],
  ) {
    this.length = Math.max(1, this.distanceLeft(start));
  }

  /** The leader first. */
  runners(): Runner[] {
    const { view, positions } = this;
    for (const marker of view.markers) positions.set(marker.seat, marker);
    for (const state of view.renderStates) if (state.controlled && !state.ghost) positions.set(state.seat, state);
    const runners = [...positions].flatMap(([seat, at]) => {
      const player = this.host.seat(seat);
      if (!player) return [];
      const progress = player.place ? 1 : clamp(1 - this.distanceLeft(at) / this.length, 0, 1);
      return { seat, color: player.color, progress, place: player.place || Number.MAX_SAFE_INTEGER };
    });
    return runners.sort((a, b) => a.place - b.place || b.progress - a.progress || a.seat - b.seat);
  }

  private distanceLeft(from: Vector): number {
    return this.goals.reduce((least, goal) => Math.min(least, gapBetween(pointBox(from), goal)), Infinity);
  }
}
