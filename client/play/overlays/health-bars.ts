import { Health } from "../../../shared/components/health.ts";
import type { RenderState } from "../../world/level-view.ts";
import { OUTLINE_COLOR } from "../art/boxes.ts";
import { clamp } from "../camera/geometry.ts";
import { type Frame, OVERLAY_DEPTH } from "../canvas/renderer.ts";
import { settingsOf } from "../objects/settings.ts";

// In units.
const BAR_HEIGHT = 3;
const BAR_GAP = 2;
const NARROWEST = 16;

const hasBar = ({ health, preset, ghost }: RenderState): boolean =>
  health < 1 && preset.visible && !ghost && settingsOf(preset, Health)?.showBar === true;

/** From an entity's feet to the top of its box or its picture, whichever is higher. */
function drawnHeight({ height, preset: { sprite } }: RenderState): number {
  return sprite?.height && !sprite.repeat ? Math.max(height, sprite.height + sprite.offset.y) : height;
}

/** From an entity's feet to where there is room for a name. */
export const headroom = (state: RenderState): number => drawnHeight(state) + (hasBar(state) ? BAR_GAP + BAR_HEIGHT : 0);

export function drawHealthBars({ renderer, transform }: Frame, states: Iterable<RenderState>): void {
  const style = { depth: OVERLAY_DEPTH };
  for (const state of states) {
    if (!hasBar(state)) continue;
    const width = Math.max(state.width, NARROWEST);
    const x = state.x + (state.width - width) / 2;
    const track = transform.movingBox({ x, y: state.y + drawnHeight(state) + BAR_GAP, width, height: BAR_HEIGHT });
    const edge = Math.floor(track.height / 4);
    const filled = Math.ceil((track.width - 2 * edge) * clamp(state.health, 0, 1));
    const color = state.health > 0.5 ? "#62d97a" : state.health > 0.25 ? "#f5c542" : "#f2555a";
    renderer.fill(OUTLINE_COLOR, track, style);
    renderer.fill(
      color,
      { x: track.x + edge, y: track.y + edge, width: filled, height: track.height - 2 * edge },
      style,
    );
  }
}
