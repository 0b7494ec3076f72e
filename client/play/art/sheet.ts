import type { Sprite } from "../../../shared/format/presentation.ts";
import type { Size } from "../camera/fit.ts";
import type { Box } from "../camera/transform.ts";
import { cached, type Picture } from "../canvas/renderer.ts";
import type { ImageCache } from "./images.ts";
import { cutOut, stacked, tinted } from "./pictures.ts";

const WHOLE: Size = { width: 1, height: 1 };

/** A sprite's image, cut into frames. */
export class Sheet {
  readonly count: number;
  /** The first frame, in the image's pixels. */
  readonly first: Box;
  private readonly columns: number;
  private readonly pictures = new Map<string | number, Picture>();

  constructor(
    private readonly sprite: Sprite,
    private readonly imageCache: ImageCache,
  ) {
    const { width = 1, height = 1 } = imageCache.get(sprite.image ?? sprite.playerTint ?? "") ?? {};
    const crop = sprite.crop ?? { x: 0, y: 0, width, height };
    this.first = { ...crop, width: sprite.frameWidth ?? crop.width, height: sprite.frameHeight ?? crop.height };
    const fitting = (side: keyof Size): number => Math.max(1, Math.floor(crop[side] / this.first[side] + 1e-6));
    this.columns = fitting("width");
    this.count = this.columns * fitting("height");
  }

  /** `share` keeps only that much of the frame's top left. A frame that the sheet lacks is a placeholder. */
  picture(frame: number, playerColor: string, share = WHOLE): Picture {
    const { image, playerTint, color } = this.sprite;
    const key = playerTint || share !== WHOLE ? `${frame} ${playerColor} ${share.width} ${share.height}` : frame;
    return cached(this.pictures, key, () => {
      const { x, y, width, height } = this.first;
      const part = {
        x: x + (frame % this.columns) * width,
        y: y + Math.floor(frame / this.columns) * height,
        width: width * share.width,
        height: height * share.height,
      };
      const layer = (path: string, tint?: string): Picture =>
        tinted(cutOut(frame < this.count ? this.imageCache.get(path) : undefined, part), tint);
      if (!playerTint) return layer(image ?? "", color);
      return image ? stacked(layer(image, color), layer(playerTint, playerColor)) : layer(playerTint, playerColor);
    });
  }
}
