import type { Vector } from "../../../shared/schema/fields.ts";
import type { LevelView, RenderState } from "../../world/level-view.ts";
import { boxOf, centreOf, clamp, gapBetween, overlap, pointBox } from "../camera/geometry.ts";
import type { Box } from "../camera/transform.ts";
import { cached, type Frame, OVERLAY_DEPTH, type Picture } from "../canvas/renderer.ts";
import type { PlayHost } from "../hud/host.ts";
import { headroom } from "./health-bars.ts";
import { Crowd, Labels, pointer } from "./labels.ts";

/** In a crowd only the nearest are named, or names would hide the game. */
const MOST_TAGS = 12;
const MOST_MARKERS = 8;
const MOST_NAMED_MARKERS = 4;
/** A tag that shows counts as this share of its distance, so that two rivals for a place do not flicker. */
const INCUMBENCY = 0.6;
const FADE_SECONDS = 0.2;
// In CSS pixels.
const TAG_GAP = 3;
const POINTER_SIZE = 16;
const MARKER_INSET = 14;
/** Markers keep below the HUD. */
const HUD_HEIGHT = 48;

/** Where a line from a box's centre to a point outside it crosses its edge, in view coordinates. */
function edgePoint(rim: Box, to: Vector): Vector & { angle: number } {
  const { x, y } = centreOf(rim);
  const [dx, dy] = [to.x - x, to.y - y];
  const share = Math.min(rim.width / 2 / Math.abs(dx), rim.height / 2 / Math.abs(dy));
  return { x: x + dx * share, y: y + dy * share, angle: Math.atan2(-dy, dx) };
}

/** Shows who is who: a name over each player on screen, and a marker at the edge for those beyond it. */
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
    const players = [...this.view.figures].filter(({ controlled, ghost, seat }) => controlled && !ghost && seat >= 0);
    const onScreen = players.filter((figure) => overlap(figure, shown));
    const rank = (figure: RenderState): number =>
      figure === here ? -1 : gapBetween(figure, here) * (this.opacities.has(figure) ? INCUMBENCY : 1);
    this.drawTags(
      frame,
      onScreen.filter(({ preset }) => preset.visible).sort((a, b) => rank(a) - rank(b)),
      seconds,
    );

    // A figure's own place is more exact than its beacon.
    const places = new Map<number, Vector>(this.view.markers.map((marker) => [marker.seat, marker]));
    for (const figure of players) places.set(figure.seat, centreOf(figure));
    for (const { seat } of onScreen) places.delete(seat);
    const away = [...places].filter(([seat, at]) => seat !== this.host.ownSeat() && !overlap(pointBox(at), shown));
    this.drawMarkers(
      frame,
      away.sort(([, a], [, b]) => gapBetween(pointBox(a), here) - gapBetween(pointBox(b), here)),
    );
  }

  private pointer(color: string): Picture {
    return cached(this.pointers, color, () => pointer(color));
  }

  private drawTags({ renderer, transform }: Frame, figures: RenderState[], seconds: number): void {
    const { density } = transform.screen;
    const crowd = new Crowd(MOST_TAGS);
    const before = this.opacities;
    this.opacities = new Map();
    const tags = figures.flatMap((figure) => {
      const look = this.host.seat(figure.seat);
      if (!look?.name) return [];
      const { picture, width, height } = this.labels.get(look, density);
      const x = transform.x(figure.x) + Math.round((transform.pixels(figure.width) - width) / 2);
      const foot = transform.y(figure.y) - transform.pixels(headroom(figure)) - Math.round(TAG_GAP * density);
      // One's own character has a pointer under the name, to be found at a glance.
      const side = figure === this.view.focus ? Math.round(POINTER_SIZE * density * 0.7) : 0;
      const box = { x, y: foot - side - height, width, height };
      const fade = (crowd.admits({ ...box, height: height + side }) ? seconds : -seconds) / FADE_SECONDS;
      const opacity = clamp((before.get(figure) ?? 0) + fade, 0, 1);
      if (opacity > 0) this.opacities.set(figure, opacity);
      return [{ picture, box, opacity, side, color: look.color }];
    });
    for (const { picture, box, opacity, side, color } of tags.reverse()) {
      renderer.draw(picture, box, { depth: OVERLAY_DEPTH, opacity });
      const below = { x: box.x + Math.round((box.width - side) / 2), y: box.y + box.height, width: side, height: side };
      renderer.draw(this.pointer(color), below, { depth: OVERLAY_DEPTH, opacity, angle: -Math.PI / 2 });
    }
  }

  private drawMarkers({ renderer, transform }: Frame, away: [number, Vector][]): void {
    const { screen } = transform;
    const side = Math.round(POINTER_SIZE * screen.density);
    const [inset, top] = [MARKER_INSET * screen.density, (HUD_HEIGHT + MARKER_INSET) * screen.density];
    const rim = { x: inset, y: top, width: screen.width - 2 * inset, height: screen.height - top - inset };
    const [markers, names] = [new Crowd(MOST_MARKERS), new Crowd(MOST_NAMED_MARKERS)];
    for (const [seat, at] of away) {
      const look = this.host.seat(seat);
      const { x, y, angle } = edgePoint(rim, { x: transform.x(at.x), y: transform.y(at.y) });
      const box = { x: x - side / 2, y: y - side / 2, width: side, height: side };
      if (!look || !markers.admits(box)) continue;
      renderer.draw(this.pointer(look.color), box, { depth: OVERLAY_DEPTH, angle });

      const { picture, width, height } = this.labels.get(look, screen.density);
      const inside = (centre: number, size: number, start: number, room: number): number =>
        Math.round(clamp(centre - size / 2, start + side * 0.7, start + room - size - side * 0.7));
      const plate = { x: inside(x, width, rim.x, rim.width), y: inside(y, height, rim.y, rim.height), width, height };
      if (look.name && names.admits(plate)) renderer.draw(picture, plate, { depth: OVERLAY_DEPTH, opacity: 0.85 });
    }
  }
}
