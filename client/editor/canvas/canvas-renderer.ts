import type { Preset } from "../../../shared/format/preset.ts";
import type { Box } from "../../play/camera/transform.ts";
import { cached, type Frame, type Picture, painted, type Renderer, type Style } from "../../play/canvas/renderer.ts";
import { Animator } from "../../play/objects/animator.ts";
import type { ObjectArt } from "../../play/objects/object-art.ts";
import type { SpriteInstance } from "../../play/objects/visible-sprites.ts";
import { remembered } from "../model/scene.ts";

/** Anything larger is painted smaller and stretched. */
const MOST_SIDE = 4096;
/** Sizes kept of each picture. Zooming asks for new ones all the time. */
const MOST_SIZES = 16;
const PLAYER_COLOR = "#ff6b6b";

const bitmaps = new WeakMap<Picture, Map<number, HTMLCanvasElement>>();

/** The game's own drawing, on a plain canvas that keeps its picture from frame to frame. */
export class CanvasRenderer implements Renderer {
  private readonly commands: { source: Picture | string; box: Box; style: Style }[] = [];

  /** What lies outside `clip` is left out. */
  constructor(
    private readonly context: CanvasRenderingContext2D,
    private readonly clip: Box = { x: 0, y: 0, width: context.canvas.width, height: context.canvas.height },
  ) {}

  draw(source: Picture | string, box: Box, style: Style): void {
    const { clip } = this;
    const swing = style.angle ? Math.max(box.width, box.height) / 2 : 0;
    const isAcross = box.x - swing < clip.x + clip.width && box.x + box.width + swing > clip.x;
    const isAlong = box.y - swing < clip.y + clip.height && box.y + box.height + swing > clip.y;
    if (isAcross && isAlong && box.width > 0 && box.height > 0) this.commands.push({ source, box, style });
  }

  fill(color: string, box: Box, style: Style): void {
    this.draw(color, box, style);
  }

  present(opacity = 1): void {
    const { context } = this;
    for (const { source, box, style } of this.commands.splice(0).sort((a, b) => a.style.depth - b.style.depth)) {
      const { x, y, width, height } = box;
      const isTurned = style.flipX || style.flipY || style.angle;
      context.globalAlpha = opacity * (style.opacity ?? 1);
      if (isTurned) {
        context.save();
        context.translate(x + width / 2, y + height / 2);
        context.rotate(-(style.angle ?? 0));
        context.scale(style.flipX ? -1 : 1, style.flipY ? -1 : 1);
        context.translate(-x - width / 2, -y - height / 2);
      }
      if (typeof source === "string") {
        context.fillStyle = source;
        context.fillRect(x, y, width, height);
      } else
        context.drawImage(
          bitmapOf(source, style.stretchFrom ?? width, style.stretchFrom ?? height),
          x,
          y,
          width,
          height,
        );
      if (isTurned) context.restore();
    }
    context.globalAlpha = 1;
  }
}

function bitmapOf(picture: Picture, ...wanted: [number, number]): HTMLCanvasElement {
  const [width, height] = wanted.map((side) => Math.min(Math.ceil(side), MOST_SIDE));
  const sizes = remembered(bitmaps, picture, () => new Map<number, HTMLCanvasElement>());
  const size = width * MOST_SIDE + height;
  if (!sizes.has(size) && sizes.size >= (width * height > MOST_SIDE * 64 ? 1 : MOST_SIZES)) sizes.clear();
  return cached(sizes, size, () => painted(picture, width, height));
}

const animators = new WeakMap<Preset, Animator>();

/** Draws a preset in a box, as it looks when its level starts. */
export function drawPreset(art: ObjectArt, frame: Frame, preset: Preset, box: Box, joins = 0): void {
  const animator = remembered(animators, preset, () => {
    const idle = new Animator(preset.sprite?.animations ?? {});
    idle.setPose("idle", 0);
    return idle;
  });
  const isCharacter = preset.components.some(({ type }) => type === "PlayerComponent");
  const { x, y, width, height } = box;
  const body = {
    entity: 0,
    preset,
    x,
    y,
    width,
    height,
    isTile: false,
    ...(isCharacter && { pose: "idle", facing: 1 }),
  };
  art.draw(frame, { body, animator, joins } as SpriteInstance, isCharacter ? PLAYER_COLOR : undefined);
}
