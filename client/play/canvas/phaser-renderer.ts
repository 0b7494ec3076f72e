import type Phaser from "phaser";
import type { Box } from "../camera/transform.ts";
import { cached, type Picture, type Renderer, type Style } from "./renderer.ts";
import { TextureCache } from "./texture-cache.ts";

interface DrawCommand {
  texture: Phaser.Textures.Texture;
  box: Box;
  style: Style;
}

/** Shows each frame's pictures through a pool of Phaser images, which is only as large as the screen is full. */
export class PhaserRenderer implements Renderer {
  private readonly textures: TextureCache;
  private readonly images: Phaser.GameObjects.Image[] = [];
  private readonly swatches = new Map<string, Picture>();
  private commands: DrawCommand[] = [];

  constructor(private readonly scene: Phaser.Scene) {
    this.textures = new TextureCache(scene.textures);
  }

  /** How many pictures the last frame had. */
  get count(): number {
    return this.images.filter((image) => image.visible).length;
  }

  draw(picture: Picture, box: Box, style: Style): void {
    const { x, y, width, height } = box;
    const screen = this.scene.scale;
    const swing = style.angle ? Math.max(width, height) / 2 : 0;
    if (!(width > 0 && height > 0) || style.opacity === 0) return;
    if (x - swing >= screen.width || y - swing >= screen.height || x + width + swing <= 0 || y + height + swing <= 0)
      return;
    const texture = this.textures.get(picture, style.stretchFrom ?? width, style.stretchFrom ?? height);
    this.commands.push({ texture, box, style });
  }

  fill(color: string, box: Box, style: Style): void {
    const swatch = cached(this.swatches, color, () => (context, width, height) => {
      context.fillStyle = color;
      context.fillRect(0, 0, width, height);
    });
    this.draw(swatch, box, { ...style, stretchFrom: 1 });
  }

  /** Replaces the last frame. `purge` says that its textures will not be needed again. */
  present(backgroundColor: string, purge: boolean): void {
    const commands = this.commands.sort((a, b) => a.style.depth - b.style.depth);
    this.commands = [];
    commands.forEach(({ texture, box, style }, index) => {
      this.images[index] ??= this.scene.add.image(0, 0, texture);
      const image = this.images[index];
      if (image.texture !== texture) image.setTexture(texture.key);
      image
        .setVisible(true)
        .setPosition(box.x + box.width / 2, box.y + box.height / 2)
        .setScale(box.width / image.width, box.height / image.height)
        .setFlip(style.flipX ?? false, style.flipY ?? false)
        .setRotation(-(style.angle ?? 0))
        .setAlpha(style.opacity ?? 1);
    });
    for (let index = commands.length; index < this.images.length; index++) this.images[index].setVisible(false);
    this.scene.cameras.main.setBackgroundColor(backgroundColor);
    this.textures.endFrame(purge);
  }
}
