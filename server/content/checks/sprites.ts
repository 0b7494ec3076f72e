import type { Sprite } from "../../../shared/format/presentation.ts";
import type { Preset } from "../../../shared/format/preset.ts";
import { advice, nearest, quote } from "../../../shared/format/resolve/spelling.ts";
import { POSES } from "../../../shared/protocol/pose.ts";
import { actionsIn } from "./contents.ts";
import type { Findings } from "./findings.ts";
import type { ImageSizes } from "./image-sizes.ts";

/** The animations that the engine plays by itself. */
const STATES: readonly string[] = [...POSES, "attack", "hurt", "die"];
const STATE_SYNONYMS = new Map(
  Object.entries({
    walk: "run",
    walking: "run",
    running: "run",
    move: "run",
    stand: "idle",
    default: "idle",
    death: "die",
    dead: "die",
    hit: "hurt",
  }),
);
/** A sheet that is drawn with `joins` has a frame for each set of neighbours. */
const JOIN_FRAMES = 16;

function countFrames({ image, playerTint, crop, frameWidth, frameHeight }: Sprite, sizeOf: ImageSizes): number {
  const path = image ?? playerTint;
  const sheet = path && (crop ?? sizeOf(path));
  if (!sheet) return Number.POSITIVE_INFINITY;
  const fitting = (side: number, frame = side) => Math.max(1, Math.floor(side / frame + 1e-6));
  return fitting(sheet.width, frameWidth) * fitting(sheet.height, frameHeight);
}

function checkFrames(findings: Findings, sprite: Sprite, sizeOf: ImageSizes): void {
  const beyond = (last: number): string | false => {
    const count = last > 0 ? countFrames(sprite, sizeOf) : 1;
    if (last < count) return false;
    if (!sprite.frameWidth && !sprite.frameHeight)
      return `there is no frame ${last}. Cut the image up with "frameWidth".`;
    return `there is no frame ${last}: the sheet has ${count}, counted from 0. Check "frameWidth" and "frameHeight".`;
  };
  for (const animation of Object.values(sprite.animations)) {
    const last = animation.frames.reduce((most, frame) => Math.max(most, frame), 0);
    findings.note("frame", findings.placeOf(animation, "frames"), beyond(last));
  }
  if (sprite.joins) findings.note("frame", findings.placeOf(sprite, "joins"), beyond(JOIN_FRAMES - 1));
}

/** A plugin may play any animation. */
export function checkSprites(findings: Findings, presets: Preset[], sizeOf: ImageSizes, hasPlugin: boolean): void {
  const played = new Set(actionsIn(presets).flatMap(({ action, name }) => (action === "animate" ? String(name) : [])));
  for (const { sprite } of presets) {
    if (!sprite) continue;
    checkFrames(findings, sprite, sizeOf);
    for (const name of Object.keys(sprite.animations)) {
      if (hasPlugin || played.has(name) || STATES.includes(name)) continue;
      const state = STATE_SYNONYMS.get(name.toLowerCase()) ?? nearest(name, STATES);
      const fix = state ? advice(name, STATES, state) : ` Play it with {"action": "animate", "name": ${quote(name)}}.`;
      findings.note(
        "played",
        findings.placeOf(sprite.animations, name),
        `nothing plays the animation ${quote(name)}.${fix}`,
      );
    }
  }
}
