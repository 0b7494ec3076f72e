import type { Backdrop } from "../../../shared/format/presentation.ts";
import type { Art, ImageCache } from "../art/images.ts";
import { cutOut } from "../art/pictures.ts";
import type { Size } from "../camera/fit.ts";
import { boxOf } from "../camera/geometry.ts";
import type { Frame } from "../canvas/renderer.ts";

/** Copies are at least this many pixels across, so that a tiny size cannot ask for millions. */
const SMALLEST_COPY = 16;
/** A placeholder as large as the sky is kept faint, so that the level can still be played. */
const MISSING_OPACITY = 0.12;

/** In units. One that takes its height from the view grows, in proportion, where the screen shows more than that. */
export function backdropSize(backdrop: Backdrop, image: Size, view: Size, shown: Size): Size {
  const height = backdrop.height ?? view.height;
  const width = backdrop.width ?? (height * image.width) / image.height;
  if (backdrop.height) return { width, height };
  const mustSpan = width >= view.width && (backdrop.repeat === "none" || backdrop.repeat === "y");
  const growth = Math.max(shown.height / height, mustSpan ? shown.width / width : 1);
  return { width: width * growth, height: height * growth };
}

/** Where copies start along one axis of the screen, in pixels. */
function starts(first: number, size: number, screen: number, repeats: boolean): number[] {
  if (!repeats) return [first];
  const start = first - Math.ceil(first / size) * size;
  return Array.from({ length: Math.ceil((screen - start) / size) }, (_, index) => start + index * size);
}

/** Gives the function that draws a parallax layer. */
export function backdropLayer(backdrop: Backdrop, imageCache: ImageCache, view: Size): (frame: Frame) => void {
  const { offset, drift, repeat, depth } = backdrop;
  const art: Art | undefined = imageCache.get(backdrop.image);
  const picture = cutOut(art);
  const style = { depth, opacity: art ? backdrop.opacity : MISSING_OPACITY };
  return ({ renderer, transform, now }) => {
    const layer = transform.parallax(backdrop.parallax);
    const { screen } = layer;
    const size = backdropSize(backdrop, art ?? view, view, boxOf(transform.area));
    const width = Math.max(layer.pixels(size.width), SMALLEST_COPY);
    const height = Math.max(layer.pixels(size.height), SMALLEST_COPY);
    const left = layer.x(offset.x + drift.x * now);
    const top = layer.y(offset.y + drift.y * now) - height;
    for (const y of starts(top, height, screen.height, repeat === "y" || repeat === "both")) {
      for (const x of starts(left, width, screen.width, repeat === "x" || repeat === "both")) {
        renderer.draw(picture, { x, y, width, height }, style);
      }
    }
  };
}
