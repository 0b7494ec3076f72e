import { PlayerControl } from "../../../shared/components/player.ts";
import type { Sprite } from "../../../shared/format/presentation.ts";
import { block, colorFor, shade } from "../art/boxes.ts";
import type { ImageCache } from "../art/images.ts";
import { isShaped, shaped, shapeKey, stretchFor } from "../art/shapes.ts";
import { Sheet } from "../art/sheet.ts";
import type { Box } from "../camera/transform.ts";
import { cached, type Frame, type Picture, type Style } from "../canvas/renderer.ts";
import { Join } from "./joins.ts";
import { settingsOf } from "./settings.ts";
import { copiesIn, copySize, pictureBox } from "./sprite-layout.ts";
import { renderStateOf, type SpriteInstance } from "./visible-sprites.ts";

const GHOST_OPACITY = 0.45;
/** Blinking dims rather than hides, so the character is never lost from sight, and is slow enough to be safe. */
const BLINK_OPACITY = 0.35;
const BLINKS_A_SECOND = 3;
/** What prediction took away wrongly fades back in. */
const RETURN_SECONDS = 0.2;
/** The tint used where there is no player's colour. */
const UNOWNED = "#d5d9e4";
/** A box longer than this, in units, is drawn flat like terrain. */
const LONGEST_BLOCK = 128;
/** The height of the lit edge on top of terrain, in units. */
const RIM = 2;
/** Copies are at least this many pixels across, so that a tiny size cannot ask for millions. */
const SMALLEST_COPY = 4;

function isMirrored(instance: SpriteInstance): boolean {
  const looks = instance.body.preset.sprite?.facing ?? "right";
  const state = renderStateOf(instance);
  // A vehicle turns instead, from heading right.
  const facing = state?.heading === undefined ? (state?.facing ?? 0) : 1;
  return (looks === "right" && facing < 0) || (looks === "left" && facing > 0);
}

function styleOf(instance: SpriteInstance, now: number): Style {
  const { sprite, depth } = instance.body.preset;
  const state = renderStateOf(instance);
  const dimmed = state?.blinking && instance.goneAt === undefined && (now * BLINKS_A_SECOND) % 1 < 0.5;
  const fade = instance.returnedAt === undefined ? 1 : Math.min(1, (now - instance.returnedAt) / RETURN_SECONDS);
  const mirrored = isMirrored(instance);
  const course = sprite?.facing === "rotate" && state ? (instance.heading ?? (state.facing < 0 ? Math.PI : 0)) : 0;
  const heading = state?.heading === undefined ? course : (state.heading * Math.PI) / 180;
  return {
    depth,
    opacity: (sprite?.opacity ?? 1) * (state?.ghost ? GHOST_OPACITY : 1) * (dimmed ? BLINK_OPACITY : 1) * fade,
    flipX: mirrored !== (sprite?.flipX ?? false),
    flipY: sprite?.flipY,
    angle: heading + ((sprite?.angle ?? 0) * (mirrored ? -Math.PI : Math.PI)) / 180,
  };
}

/** Draws objects: by their sprites, or as coloured boxes. */
export class ObjectArt {
  private readonly sheets = new Map<Sprite, Sheet>();
  private readonly blocks = new Map<string, Picture>();

  constructor(private readonly imageCache: ImageCache) {}

  draw(frame: Frame, instance: SpriteInstance, playerColor: string | undefined): void {
    const { sprite, visible } = instance.body.preset;
    if (!visible) return;
    const style = styleOf(instance, frame.now);
    if (sprite?.image || sprite?.playerTint) this.drawSprite(frame, instance, sprite, playerColor ?? UNOWNED, style);
    else this.drawBox(frame, instance, playerColor, style);
  }

  private drawSprite(
    { renderer, transform, now }: Frame,
    instance: SpriteInstance,
    sprite: Sprite,
    color: string,
    style: Style,
  ): void {
    const { body } = instance;
    const sheet = cached(this.sheets, sprite, () => new Sheet(sprite, this.imageCache));
    let index = instance.animator.frame(now);
    // An animation of a joining tile names the first frame of each set of 16.
    if (sprite.joins && index + instance.joins < sheet.count) index += instance.joins;
    if (!sprite.repeat) {
      const box = pictureBox(sprite, body, isMirrored(instance));
      renderer.draw(
        sheet.picture(index, color),
        renderStateOf(instance) ? transform.movingBox(box) : transform.box(box),
        style,
      );
      return;
    }

    const least = SMALLEST_COPY / transform.screen.zoom;
    const wanted = copySize(sprite, body, sheet.first);
    const copy = { width: Math.max(wanted.width, least), height: Math.max(wanted.height, least) };
    // Art taller than its box, such as a thin platform's, overhangs it as a single picture would.
    const filled = pictureBox(
      { ...sprite, width: body.width, height: Math.max(body.height, copy.height) },
      body,
      false,
    );
    for (const part of copiesIn(filled, copy, transform.area)) {
      const isWhole = part.width === copy.width && part.height === copy.height;
      const share = isWhole ? undefined : { width: part.width / copy.width, height: part.height / copy.height };
      const box = renderStateOf(instance) ? transform.partOf(filled, part) : transform.box(part);
      renderer.draw(sheet.picture(index, color, share), box, style);
    }
  }

  private drawBox(frame: Frame, instance: SpriteInstance, playerColor: string | undefined, style: Style): void {
    const { body } = instance;
    const { preset } = body;
    const state = renderStateOf(instance);
    const box = pictureBox(preset.sprite, body, isMirrored(instance));
    const onScreen = state ? frame.transform.movingBox(box) : frame.transform.box(box);
    const isCharacter = state !== undefined && settingsOf(preset, PlayerControl) !== undefined;
    const color = preset.sprite?.color ?? playerColor ?? colorFor(preset);
    if (isShaped(preset) && !(preset.round && isCharacter)) {
      const isTerrain = !state && preset.solid !== false;
      const picture = cached(this.blocks, `${color} ${isTerrain} ${shapeKey(preset)}`, () =>
        shaped(preset, color, isTerrain),
      );
      // A slope is as it is, whichever way it moves.
      frame.renderer.draw(picture, onScreen, { ...style, flipX: false, stretchFrom: stretchFor(onScreen) });
      return;
    }
    if ((!state && preset.solid) || Math.max(box.width, box.height) > LONGEST_BLOCK) {
      drawTerrain(frame, onScreen, color, instance.joins, style);
      return;
    }
    const picture = cached(this.blocks, `${color} ${isCharacter} ${preset.round}`, () =>
      block(color, isCharacter, preset.round),
    );
    frame.renderer.draw(picture, onScreen, style);
  }
}

/** Flat, so that many tiles read as one mass, with a lit edge where there is something to stand on. */
function drawTerrain({ renderer, transform }: Frame, box: Box, color: string, joins: number, style: Style): void {
  renderer.fill(color, box, style);
  if (joins & Join.above || style.angle) return;
  renderer.fill(
    shade(color, 0.3),
    { ...box, height: Math.min(transform.pixels(RIM), Math.floor(box.height / 3)) },
    style,
  );
}
