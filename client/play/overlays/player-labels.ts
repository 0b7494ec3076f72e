import type { Vector } from "../../../shared/schema/fields.ts";
import type { LevelView, RenderState } from "../../world/level-view.ts";
import { boxOf, centreOf, clamp, gapBetween, overlap, pointBox } from "../camera/geometry.ts";
import type { Box } from "../camera/transform.ts";
import { cached, type Frame, OVERLAY_DEPTH, type Picture } from "../canvas/renderer.ts";
import type { PlayHost, SeatAppearance } from "../hud/host.ts";
import { headroom } from "./health-bars.ts";
import { LabelLayout, Labels, pointer } from "./labels.ts";

/** Among many players only the nearest are named, or names would hide the game. */
const MOST_TAGS = 12;
const MOST_MARKERS = 8;
const MOST_NAMED_MARKERS = 4;
/** A visible tag's distance is multiplied by this, so that two tags competing for a place do not flicker. */
const HYSTERESIS = 0.6;
const FADE_SECONDS = 0.2;
// In CSS pixels.
const TAG_GAP = 3;
const POINTER_SIZE = 16;
/** Larger, as it has no name beside it. */
const OBJECT_POINTER_SIZE = 26;
const MARKER_INSET = 14;
/** Markers keep below the HUD. */
const HUD_HEIGHT = 48;

interface Marker {
  at: Vector;
  look: SeatAppearance | undefined;
  size: number;
}

/** Where a line from a box's centre to a point outside it crosses its edge, in view coordinates. */
function edgePoint(rim: Box, to: Vector): Vector & { angle: number } {
  const { x, y } = centreOf(rim);
  const [dx, dy] = [to.x - x, to.y - y];
  const share = Math.min(rim.width / 2 / Math.abs(dx), rim.height / 2 / Math.abs(dy));
  return { x: x + dx * share, y: y + dy * share, angle: Math.atan2(-dy, dx) };
}

/**
 * Shows who is who: a name over each player on screen, and a marker at the edge for those beyond it, and for
 * objects whose sprite asks for one.
 */
export class PlayerLabels {
  private readonly labels = new Labels();
  private readonly pointers = new Map<string, Picture>();
  private opacities = new Map<RenderState, number>();

  constructor(
    private readonly view: LevelView,
    private readonly host: PlayHost,
  ) {}

  draw(frame: Frame, seconds: number): void {
    const shown = boxOf(frame.transform.area);
    const here = this.view.focus ?? pointBox(centreOf(shown));
    const players = [...this.view.renderStates].filter(
      ({ controlled, ghost, seat }) => controlled && !ghost && seat >= 0,
    );
    const onScreen = players.filter((state) => overlap(state, shown));
    const rank = (state: RenderState): number =>
      state === here ? -1 : gapBetween(state, here) * (this.opacities.has(state) ? HYSTERESIS : 1);
    this.drawTags(
      frame,
      onScreen.filter(({ preset }) => preset.visible).sort((a, b) => rank(a) - rank(b)),
      seconds,
    );

    // A render state's position is more exact than the player's marker.
    const places = new Map<number, Vector>(this.view.markers.map((marker) => [marker.seat, marker]));
    for (const state of players) places.set(state.seat, centreOf(state));
    for (const { seat } of onScreen) places.delete(seat);
    const away = [...places].filter(([seat, at]) => seat !== this.host.ownSeat() && !overlap(pointBox(at), shown));
    away.sort(([, a], [, b]) => gapBetween(pointBox(a), here) - gapBetween(pointBox(b), here));
    this.drawMarkers(frame, [
      ...this.objectMarkers(shown),
      ...away.map(([seat, at]) => ({ at, look: this.host.seat(seat), size: POINTER_SIZE })),
    ]);
  }

  private objectMarkers(shown: Box): Marker[] {
    const markers: Marker[] = [];
    for (const state of this.view.renderStates) {
      const color = state.preset.sprite?.marker;
      if (color && state.preset.visible && !overlap(state, shown))
        markers.push({ at: centreOf(state), look: { name: "", color }, size: OBJECT_POINTER_SIZE });
    }
    return markers;
  }

  private pointer(color: string): Picture {
    return cached(this.pointers, color, () => pointer(color));
  }

  private drawTags({ renderer, transform }: Frame, states: RenderState[], seconds: number): void {
    const { density } = transform.screen;
    const layout = new LabelLayout(MOST_TAGS);
    const before = this.opacities;
    this.opacities = new Map();
    const tags = states.flatMap((state) => {
      const look = this.host.seat(state.seat);
      if (!look?.name) return [];
      const { picture, width, height } = this.labels.get(look, density);
      const x = transform.x(state.x) + Math.round((transform.pixels(state.width) - width) / 2);
      const foot = transform.y(state.y) - transform.pixels(headroom(state)) - Math.round(TAG_GAP * density);
      // One's own character has a pointer under the name, to be found at a glance.
      const pointerSize = state === this.view.focus ? Math.round(POINTER_SIZE * density * 0.7) : 0;
      const box = { x, y: foot - pointerSize - height, width, height };
      const fade = (layout.tryPlace({ ...box, height: height + pointerSize }) ? seconds : -seconds) / FADE_SECONDS;
      const opacity = clamp((before.get(state) ?? 0) + fade, 0, 1);
      if (opacity > 0) this.opacities.set(state, opacity);
      return [{ picture, box, opacity, pointerSize, color: look.color }];
    });
    for (const { picture, box, opacity, pointerSize, color } of tags.reverse()) {
      renderer.draw(picture, box, { depth: OVERLAY_DEPTH, opacity });
      const below = {
        x: box.x + Math.round((box.width - pointerSize) / 2),
        y: box.y + box.height,
        width: pointerSize,
        height: pointerSize,
      };
      renderer.draw(this.pointer(color), below, { depth: OVERLAY_DEPTH, opacity, angle: -Math.PI / 2 });
    }
  }

  private drawMarkers({ renderer, transform }: Frame, away: Marker[]): void {
    const { screen } = transform;
    const [inset, top] = [MARKER_INSET * screen.density, (HUD_HEIGHT + MARKER_INSET) * screen.density];
    const rim = { x: inset, y: top, width: screen.width - 2 * inset, height: screen.height - top - inset };
    const [markers, names] = [new LabelLayout(MOST_MARKERS), new LabelLayout(MOST_NAMED_MARKERS)];
    for (const { at, look, size } of away) {
      const pointerSize = Math.round(size * screen.density);
      const { x, y, angle } = edgePoint(rim, { x: transform.x(at.x), y: transform.y(at.y) });
      const box = { x: x - pointerSize / 2, y: y - pointerSize / 2, width: pointerSize, height: pointerSize };
      if (!look || !markers.tryPlace(box)) continue;
      renderer.draw(this.pointer(look.color), box, { depth: OVERLAY_DEPTH, angle });
      if (!look.name) continue;

      const { picture, width, height } = this.labels.get(look, screen.density);
      const inside = (centre: number, size: number, start: number, available: number): number =>
        Math.round(clamp(centre - size / 2, start + pointerSize * 0.7, start + available - size - pointerSize * 0.7));
      const plate = { x: inside(x, width, rim.x, rim.width), y: inside(y, height, rim.y, rim.height), width, height };
      if (names.tryPlace(plate)) renderer.draw(picture, plate, { depth: OVERLAY_DEPTH, opacity: 0.85 });
    }
  }
}
