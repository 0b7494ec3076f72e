import { Flip } from "../../../../shared/format/presentation.ts";
import type { Preset } from "../../../../shared/format/preset.ts";
import { roundOff } from "../model/geometry.ts";
import type { LayerStyle, MapObject, Properties, Rectangle, Tile } from "../model/map-level.ts";
import type { Reader } from "../model/reader.ts";
import { cropOf } from "./draft.ts";

const MAX_FRAMES = 256;

const greatestDivisor = (a: number, b: number): number => (b === 0 ? a : greatestDivisor(b, a % b));

/** A sprite's frames are a grid on one image, shown at one rate, so a longer frame is listed more often. */
function animationOf(reader: Reader, { frames }: Tile): Properties | undefined {
  if (frames.length === 0) return undefined;
  const { image, width, height, sheet } = frames[0].picture;
  const isOnGrid = frames.every(
    ({ picture }) => picture.image === image && picture.x % width === 0 && picture.y % height === 0,
  );
  if (!isOnGrid) {
    reader.warn(
      "an animated tile stands still as an object, unless its tileset is one image with no margin or spacing",
    );
    return undefined;
  }
  const times = frames.map(({ seconds }) => Math.max(Math.round(seconds * 1000), 1));
  const beat = Math.max(times.reduce(greatestDivisor), times.reduce((sum, time) => sum + time) / MAX_FRAMES);
  const columns = Math.floor(sheet.width / width);
  const listed = frames.flatMap(({ picture: { x, y } }, index) =>
    Array<number>(Math.max(Math.round(times[index] / beat), 1)).fill((y / height) * columns + x / width),
  );
  const crop = { x: 0, y: 0, width: columns * width, height: sheet.height };
  return {
    image,
    crop,
    frameWidth: width,
    frameHeight: height,
    animations: { idle: { frames: listed, fps: 1000 / beat } },
  };
}

/** The sprite that shows a tile in the middle of a box. A preset with an image of its own keeps that. */
export function spriteOf(
  reader: Reader,
  art: NonNullable<MapObject["art"]>,
  box: Rectangle,
  layer: LayerStyle,
  preset?: Preset,
): Properties | undefined {
  const { picture } = art.tile;
  if (!picture || preset?.sprite?.image) return undefined;
  const across = (art.flips & Flip.horizontal) !== 0;
  const down = (art.flips & Flip.vertical) !== 0;
  // The diagonal flip is a mirror and a quarter turn, after which the other two flips trade places.
  const pose =
    art.flips & Flip.diagonal
      ? { flipX: !down, flipY: across, angle: 90 - art.rotation, width: art.height, height: art.width }
      : { flipX: across, flipY: down, angle: 0 - art.rotation, width: art.width, height: art.height };
  return {
    image: picture.image,
    crop: cropOf(picture),
    ...animationOf(reader, art.tile),
    ...pose,
    offset: { x: 0, y: roundOff((box.height - pose.height) / 2) },
    opacity: Math.min(Math.max(art.opacity, 0), 1) * layer.opacity,
    color: layer.tint ?? "#ffffff",
  };
}
