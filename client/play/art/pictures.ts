import { Flip } from "../../../shared/format/presentation.ts";
import type { Box } from "../camera/transform.ts";
import { blankCanvas, type Picture, painted } from "../canvas/renderer.ts";
import type { Art } from "./images.ts";

/** Stands for an image that is missing. */
export const placeholder: Picture = (context, width, height) => {
  context.fillStyle = "#3b2245";
  context.fillRect(0, 0, width, height);
  context.fillStyle = "#e05fd0";
  const [left, top] = [Math.round(width / 2), Math.round(height / 2)];
  context.fillRect(0, 0, left, top);
  context.fillRect(left, top, width, height);
};

/** A part of an image, given in its own pixels from the top left. */
export function cutOut(art: Art | undefined, part?: Box): Picture {
  if (!art) return placeholder;
  const { x, y, width: partWidth, height: partHeight } = part ?? { ...art, x: 0, y: 0 };
  return (context, width, height) => {
    const [scaleX, scaleY] = [width / partWidth, height / partHeight];
    if (art.kind === "vector") {
      context.drawImage(art.image, -x * scaleX, -y * scaleY, art.width * scaleX, art.height * scaleY);
      return;
    }
    // Cut out first, or scaling would blend in the pixels next to the part.
    const alone = blankCanvas(Math.ceil(partWidth), Math.ceil(partHeight));
    alone.imageSmoothingEnabled = false;
    alone.drawImage(art.image, -x, -y);
    context.imageSmoothingEnabled = art.kind === "photo" || Math.max(scaleX, scaleY) < 1;
    context.imageSmoothingQuality = "high";
    context.drawImage(alone.canvas, 0, 0, partWidth, partHeight, 0, 0, width, height);
  };
}

/** Multiplies by a colour: white takes it, and shading stays. */
export function tinted(picture: Picture, color: string | undefined): Picture {
  if (!color || /^#f+$/i.test(color)) return picture;
  return (context, width, height) => {
    const plain = painted(picture, width, height);
    // Multiplying alone would wash what is translucent in the pure colour, so that is made opaque first.
    context.drawImage(plain, 0, 0);
    for (let doubling = 0; doubling < 6; doubling++) context.drawImage(context.canvas, 0, 0);
    context.globalCompositeOperation = "multiply";
    context.fillStyle = color;
    context.fillRect(0, 0, width, height);
    context.globalCompositeOperation = "destination-in";
    context.drawImage(plain, 0, 0);
  };
}

export function stacked(below: Picture, above: Picture): Picture {
  return (context, width, height) => {
    for (const picture of [below, above]) context.drawImage(painted(picture, width, height), 0, 0);
  };
}

/** `flips` holds bits of `Flip`. */
export function flipped(picture: Picture, flips: number): Picture {
  if (flips === 0) return picture;
  return (context, width, height) => {
    if (flips & Flip.horizontal) context.transform(-1, 0, 0, 1, width, 0);
    if (flips & Flip.vertical) context.transform(1, 0, 0, -1, 0, height);
    if (flips & Flip.diagonal) context.transform(0, 1, 1, 0, 0, 0);
    context.drawImage(flips & Flip.diagonal ? painted(picture, height, width) : painted(picture, width, height), 0, 0);
  };
}
