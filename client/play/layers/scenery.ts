import { Flip, type Scenery } from "../../../shared/format/presentation.ts";
import type { Area } from "../../world/level-view.ts";
import type { ImageCache } from "../art/images.ts";
import { cutOut, flipped, tinted } from "../art/pictures.ts";
import { areaOf } from "../camera/geometry.ts";
import type { Box } from "../camera/transform.ts";
import { cached, type Frame, type Picture } from "../canvas/renderer.ts";

type Pictures = Scenery["pictures"];

/** Numbers in `stamps` for each piece. */
const STRIDE = 4;
/** The side of a square of the index, in units. */
const CHUNK = 128;
const FLIP_KINDS = 8;

function* chunksIn({ left, bottom, right, top }: Area): Generator<string> {
  for (let row = Math.floor(bottom / CHUNK); row * CHUNK < top; row++) {
    for (let column = Math.floor(left / CHUNK); column * CHUNK < right; column++) yield `${column} ${row}`;
  }
}

/** The picture that shows in place of `index` at a time. */
export function pictureAt(pictures: Pictures, index: number, now: number): number {
  const { frames } = pictures[index];
  if (!frames) return index;
  let left = now % frames.reduce((sum, { seconds }) => sum + seconds, 0);
  for (const { picture, seconds } of frames) {
    left -= seconds;
    if (left < 0 && picture < pictures.length) return picture;
  }
  return index;
}

/** Gives the function that draws a layer of a map's tile art. Its cost follows the screen, not the map. */
export function sceneryLayer(
  layer: Scenery["layers"][number],
  pictures: Pictures,
  imageCache: ImageCache,
): (frame: Frame) => void {
  const { stamps, depth, opacity, color } = layer;
  const style = { depth, opacity };
  const looks = new Map<number, Picture>();
  const look = (index: number, flips: number): Picture =>
    cached(looks, index * FLIP_KINDS + flips, () =>
      flipped(tinted(cutOut(imageCache.get(pictures[index].image), pictures[index]), color), flips),
    );
  const boxAt = (at: number, { width, height }: Pictures[number]): Box => {
    const turned = stamps[at + 3] & Flip.diagonal;
    return { x: stamps[at + 1], y: stamps[at + 2], width: turned ? height : width, height: turned ? width : height };
  };

  const chunks = new Map<string, number[]>();
  for (let at = 0; at + STRIDE <= stamps.length; at += STRIDE) {
    const picture = pictures[stamps[at]];
    if (picture) for (const key of chunksIn(areaOf(boxAt(at, picture)))) cached(chunks, key, () => []).push(at);
  }

  let near = { keys: "", pieces: [] as number[] };
  return ({ renderer, transform, now }) => {
    const shifted = transform.parallax(layer.parallax);
    const keys = [...chunksIn(shifted.area)];
    if (keys.join() !== near.keys) {
      // Pieces may overlap, so they keep the map's order.
      const pieces = [...new Set(keys.flatMap((key) => chunks.get(key) ?? []))].sort((a, b) => a - b);
      near = { keys: keys.join(), pieces };
    }
    for (const at of near.pieces) {
      const index = pictureAt(pictures, stamps[at], now);
      renderer.draw(look(index, stamps[at + 3] & (FLIP_KINDS - 1)), shifted.box(boxAt(at, pictures[index])), style);
    }
  };
}
