import type { GameFiles } from "../files/game-files.ts";
import { imageSize } from "../maps/model/image-size.ts";

export type Size = { width: number; height: number };
/** The size of an image in its own pixels, by the path that the game uses, if it can be told. */
export type ImageSizes = (path: string) => Size | undefined;

/** Only a size in plain pixels is told, since other units depend on the browser. */
function svgSize(text: string): Size | undefined {
  const root = /<svg\s[^>]*>/.exec(text)?.[0] ?? "";
  const attribute = (name: string) => new RegExp(`\\s${name}\\s*=\\s*["']([^"']*)`).exec(root)?.[1];
  const stated = [attribute("width"), attribute("height")];
  const sides = stated.some(Boolean)
    ? stated
    : (attribute("viewBox") ?? "")
        .trim()
        .split(/[\s,]+/)
        .slice(2);
  const [width, height] = sides.map((side) => Number(side?.replace(/px$/, "")));
  return width > 0 && height > 0 ? { width, height } : undefined;
}

export function imageSizes(files: GameFiles, paths: ReadonlyMap<string, string>): ImageSizes {
  const known = new Map<string, Size | undefined>();
  const measure = (path: string | undefined): Size | undefined => {
    if (path === undefined) return undefined;
    try {
      const bytes = Buffer.from(files.read(path));
      return /\.svg$/i.test(path) ? svgSize(bytes.toString()) : imageSize(bytes);
    } catch {
      return undefined;
    }
  };
  return (path) => {
    if (!known.has(path)) known.set(path, measure(paths.get(path)));
    return known.get(path);
  };
}
