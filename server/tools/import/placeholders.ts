import { crc32, deflateSync } from "node:zlib";
import type { Rectangle } from "../../content/maps/model/map-level.ts";

/** A larger image than this many pixels is stood in for by its top-left part. */
const MAX_SIDE = 4096;
const PNG_SIGNATURE = Buffer.from("89504e470d0a1a0a", "hex");

/** Red, green, blue and opacity. Walls and objects are strong and the rest faint, so that the level can be played. */
const TONES = { faint: [110, 150, 200, 60], ladder: [90, 200, 120, 220], strong: [205, 150, 105, 255] };
export type Tone = keyof typeof TONES;

/** A part of a missing tileset that a map uses. */
export interface Patch extends Rectangle {
  tone: Tone;
}

function chunk(type: string, data: Buffer): Buffer {
  const bytes = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)]);
  bytes.writeUInt32BE(data.length);
  bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), bytes.length - 4);
  return bytes;
}

/** A PNG of a missing image's size, with a framed block for each patch. */
export function placeholderSheet(size: { width: number; height: number }, patches: Patch[]): Uint8Array {
  const [width, height] = [size.width, size.height].map((side) => Math.min(Math.max(Math.ceil(side), 1), MAX_SIDE));
  // Each row starts with a byte that names its filter, here none.
  const stride = 1 + width * 4;
  const pixels = Buffer.alloc(stride * height);
  for (const patch of patches.toSorted((a, b) => TONES[a.tone][3] - TONES[b.tone][3])) {
    const [left, top] = [patch.x, patch.y].map((edge) => Math.max(Math.floor(edge), 0));
    const [right, bottom] = [Math.min(left + patch.width, width), Math.min(top + patch.height, height)];
    const [red, green, blue, opacity] = TONES[patch.tone];
    const shade = (left * 7 + top * 13) % 41;
    for (let y = top; y < bottom; y++) {
      for (let x = left; x < right; x++) {
        const edge = x === left || y === top || x >= right - 1 || y >= bottom - 1 ? 30 : 0;
        pixels.set([red - edge, green + shade - edge, blue - edge, opacity], y * stride + 1 + x * 4);
      }
    }
  }
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 8, 6, 0, 0, 0]);
  header.writeUInt32BE(width, 0);
  header.writeUInt32BE(height, 4);
  const chunks = [chunk("IHDR", header), chunk("IDAT", deflateSync(pixels)), chunk("IEND", Buffer.alloc(0))];
  return Buffer.concat([PNG_SIGNATURE, ...chunks]);
}

const hueOf = (name: string): number => crc32(name) % 360;

const svg = (width: number, height: number, body: string): string =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">${body}</svg>\n`;

/** A box in a colour of its own, with its name on it where there is room. */
export function placeholderSprite(name: string, width: number, height: number): string {
  const hue = hueOf(name);
  const box = `<rect width="${width}" height="${height}" fill="hsl(${hue} 55% 62%)" stroke="hsl(${hue} 45% 30%)" stroke-width="4"/>`;
  const size = Math.min(14, height / 2, (width * 1.6) / name.length).toFixed(1);
  const text = name.replace(/[^\p{L}\p{N}_ -]/gu, "");
  const place = `x="50%" y="50%" text-anchor="middle" dominant-baseline="central"`;
  return svg(width, height, `${box}<text ${place} font-family="sans-serif" font-size="${size}">${text}</text>`);
}

export function placeholderBackground(name: string, width: number, height: number): string {
  const stops = [14, 30].map(
    (light, index) => `<stop offset="${index}" stop-color="hsl(${hueOf(name)} 30% ${light}%)"/>`,
  );
  const gradient = `<linearGradient id="fade" x2="0" y2="1">${stops.join("")}</linearGradient>`;
  return svg(width, height, `${gradient}<rect width="${width}" height="${height}" fill="url(#fade)"/>`);
}
