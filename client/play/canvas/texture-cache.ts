import type Phaser from "phaser";
import { cached, type Picture, painted } from "./renderer.ts";

/** Every graphics card takes this. Anything larger is painted smaller and stretched. */
const MOST_SIDE = 4096;
/** Beyond this many pixels in all (96 MB), textures that are off screen are dropped, the longest unused first. */
const PIXEL_BUDGET = 24_000_000;
/** However small, a texture costs about this many pixels' worth of memory. */
const OVERHEAD = 4096;

interface Entry {
  texture: Phaser.Textures.Texture;
  cost: number;
  usedIn: number;
}

/**
 * A texture for each picture at the exact size that it has on screen. So vector art is sharp at any zoom, no frame
 * can bleed into its neighbour, and drawing is a plain copy, which is fast even with no graphics card.
 */
export class TextureCache {
  private readonly entries = new Map<Picture, Map<number, Entry>>();
  private cost = 0;
  private frame = 0;
  private made = 0;

  constructor(private readonly textures: Phaser.Textures.TextureManager) {}

  get(picture: Picture, wantedWidth: number, wantedHeight: number): Phaser.Textures.Texture {
    const width = Math.min(Math.ceil(wantedWidth), MOST_SIDE);
    const height = Math.min(Math.ceil(wantedHeight), MOST_SIDE);
    const sizes = cached(this.entries, picture, () => new Map<number, Entry>());
    const entry = cached(sizes, width * MOST_SIDE + height, () => this.make(picture, width, height));
    entry.usedIn = this.frame;
    return entry.texture;
  }

  /** Call after a frame's last `get`. With `purge`, all that the frame did not use is dropped. */
  endFrame(purge: boolean): void {
    if (purge || this.cost > PIXEL_BUDGET) this.shrinkTo(purge ? 0 : PIXEL_BUDGET / 2);
    this.frame++;
  }

  private shrinkTo(budget: number): void {
    const idle = [...this.entries]
      .flatMap(([picture, sizes]) => [...sizes].map(([size, entry]) => ({ picture, sizes, size, ...entry })))
      .filter(({ usedIn }) => usedIn < this.frame)
      .sort((a, b) => a.usedIn - b.usedIn);
    // What is on screen is not held against the budget twice: a large screen's backdrops may fill it alone.
    this.cost = idle.reduce((sum, { cost }) => sum + cost, 0);
    for (const { picture, sizes, size, texture, cost } of idle) {
      if (this.cost <= budget) break;
      this.cost -= cost;
      this.textures.remove(texture);
      sizes.delete(size);
      if (sizes.size === 0) this.entries.delete(picture);
    }
  }

  private make(picture: Picture, width: number, height: number): Entry {
    // `addCanvas` would read every pixel back.
    const texture = this.textures.create(`picture-${this.made++}`, painted(picture, width, height), width, height);
    if (!texture) throw new Error("Phaser refused a texture.");
    texture.add("__BASE", 0, 0, 0, width, height);
    const cost = width * height + OVERHEAD;
    this.cost += cost;
    return { texture, cost, usedIn: this.frame };
  }
}
