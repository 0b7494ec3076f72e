import { Zone } from "../../../shared/components/zone.ts";
import type { Preset } from "../../../shared/format/preset.ts";
import type { Vector } from "../../../shared/schema/fields.ts";
import type { LevelView } from "../../world/level-view.ts";
import { isShaped, shapeKey, stretchFor, traceShape } from "../art/shapes.ts";
import { boxOf, centreOf } from "../camera/geometry.ts";
import type { Box } from "../camera/transform.ts";
import { cached, type Frame, OVERLAY_DEPTH, type Picture } from "../canvas/renderer.ts";
import type { PlayHost } from "../hud/host.ts";
import { settingsOf } from "../objects/settings.ts";
import { renderStateOf, type SpriteInstance } from "../objects/visible-sprites.ts";

const COLORS = {
  solid: "#4fc3ff",
  oneWay: "#7dffb0",
  dynamic: "#ffe14f",
  trigger: "#d98cff",
  zone: "#ff9f43",
  contact: "#ff4f5e",
};

/** In pixels. Up to this a box is one picture; a larger one would be a large texture, and is four lines instead. */
const LARGEST_PICTURE = 256;

/** In units: the line that shows a normal. */
const NORMAL_LENGTH = 16;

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

function drawShape(
  { renderer, transform }: Frame,
  body: Box,
  preset: Preset,
  color: string,
  opacity: number,
  isFilled = false,
): void {
  const line = Math.ceil(transform.screen.density);
  const picture = cached(frames, `${color} ${line} ${shapeKey(preset)} ${isFilled}`, () => (context, width, height) => {
    traceShape(context, preset, width, height);
    Object.assign(context, { strokeStyle: color, fillStyle: color, lineWidth: 2 * line }).clip();
    if (isFilled) context.fill();
    else context.stroke();
  });
  const box = transform.box(body);
  renderer.draw(picture, box, { depth: OVERLAY_DEPTH, opacity, stretchFrom: stretchFor(box) });
}

function drawNormal({ renderer, transform }: Frame, from: Vector, { x, y }: Vector): void {
  const [width, height] = [transform.pixels(NORMAL_LENGTH), Math.ceil(transform.screen.density)];
  const middle = { x: transform.x(from.x + (x * NORMAL_LENGTH) / 2), y: transform.y(from.y + (y * NORMAL_LENGTH) / 2) };
  const box = { x: middle.x - width / 2, y: middle.y - height / 2, width, height };
  renderer.fill(COLORS.contact, box, { depth: OVERLAY_DEPTH, angle: Math.atan2(y, x) });
}

/** Outlines every shape that can be touched, seen or not. It fills those that the player's character touches, and shows their normals. */
export function drawBoxes(frame: Frame, instances: readonly SpriteInstance[], view: LevelView): void {
  for (const instance of instances) {
    const { preset } = instance.body;
    const { solid, collidable } = preset;
    if (!collidable || instance.goneAt !== undefined) continue;
    const moves = renderStateOf(instance) !== undefined;
    const kind = solid === "top" ? "oneWay" : solid ? "solid" : moves ? "dynamic" : "trigger";
    const color = COLORS[!solid && settingsOf(preset, Zone) ? "zone" : kind];
    if (isShaped(preset)) drawShape(frame, instance.body, preset, color, moves ? 1 : 0.55);
    else outline(frame, instance.body, color, moves ? 1 : 0.55);
  }
  for (const { preset, normal, ...area } of view.touching()) {
    if (normal && view.focus) drawNormal(frame, centreOf(view.focus), normal);
    if (preset && isShaped(preset)) drawShape(frame, boxOf(area), preset, COLORS.contact, 0.45, true);
    else frame.renderer.fill(COLORS.contact, frame.transform.box(boxOf(area)), { depth: OVERLAY_DEPTH, opacity: 0.45 });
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
