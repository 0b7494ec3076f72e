import type { LevelView } from "../../world/level-view.ts";
import { boxOf } from "../camera/geometry.ts";
import type { Box } from "../camera/transform.ts";
import { cached, type Frame, OVERLAY_DEPTH, type Picture } from "../canvas/renderer.ts";
import type { PlayHost } from "../hud/host.ts";
import { renderStateOf, type SpriteInstance } from "../objects/visible-sprites.ts";

const COLORS = { solid: "#4fc3ff", oneWay: "#7dffb0", dynamic: "#ffe14f", trigger: "#d98cff", contact: "#ff4f5e" };

/** In pixels. Up to this a box is one picture; a larger one would be a large texture, and is four lines instead. */
const LARGEST_PICTURE = 256;

const frames = new Map<string, Picture>();

function outline({ renderer, transform }: Frame, body: Box, color: string, opacity: number): void {
  const box = transform.box(body);
  const line = Math.ceil(transform.screen.density);
  const style = { depth: OVERLAY_DEPTH, opacity };
  if (Math.max(box.width, box.height) <= LARGEST_PICTURE) {
    const frame = cached(frames, `${color} ${line}`, () => (context, width, height) => {
      Object.assign(context, { strokeStyle: color, lineWidth: 2 * line }).strokeRect(0, 0, width, height);
    });
    renderer.draw(frame, box, style);
    return;
  }
  for (const y of [box.y, box.y + box.height - line]) renderer.fill(color, { ...box, y, height: line }, style);
  for (const x of [box.x, box.x + box.width - line]) renderer.fill(color, { ...box, x, width: line }, style);
}

/** Outlines every box that can be touched, seen or not, and fills those that the player's character touches. */
export function drawBoxes(frame: Frame, instances: readonly SpriteInstance[], view: LevelView): void {
  for (const instance of instances) {
    const { solid, collidable } = instance.body.preset;
    if (!collidable || instance.goneAt !== undefined) continue;
    const moves = renderStateOf(instance) !== undefined;
    const kind = solid === "top" ? "oneWay" : solid ? "solid" : moves ? "dynamic" : "trigger";
    outline(frame, instance.body, COLORS[kind], moves ? 1 : 0.55);
  }
  for (const area of view.touching()) {
    frame.renderer.fill(COLORS.contact, frame.transform.box(boxOf(area)), { depth: OVERLAY_DEPTH, opacity: 0.45 });
  }
}

/** The overlay's rows, as names and values. They are for authors, and so in the language of the manual. */
export function debugRows(view: LevelView, server: ReturnType<PlayHost["debug"]>, fps: number): [string, string][] {
  const { focus, correction } = view;
  const ms = (value: number | undefined, digits: number): string =>
    value === undefined ? "–" : `${value.toFixed(digits)} ms`;
  return [
    ["tick", ms(server?.tickMs, 2)],
    ["ping", ms(server?.pingMs, 0)],
    ["prediction error", `${correction.last.toFixed(2)} (worst ${correction.worst.toFixed(2)})`],
    ["frames a second", fps.toFixed(0)],
    ["moving objects", String(view.renderStates.size)],
    ["contacts", String(view.touching().length)],
    ["position", focus ? `${focus.x.toFixed(1)}, ${focus.y.toFixed(1)} ${focus.pose}` : "–"],
  ];
}
