import type { LevelData } from "../../../shared/format/game.ts";
import type { ObjectChanges } from "../../../shared/format/preset.ts";
import { logicOf } from "../../../shared/level/nodes.ts";
import { blankCanvas } from "../canvas/renderer.ts";

export interface Art {
  image: HTMLImageElement | HTMLCanvasElement;
  /** In the file's own pixels. */
  width: number;
  height: number;
  kind: "vector" | "pixels" | "photo";
}

/** By path in the game's folder. A file that could not be loaded is absent. */
export type ImageCache = ReadonlyMap<string, Art>;

/** A file that takes longer is given up, so that the level can start. */
const TIMEOUT_MS = 30_000;

export async function fetchAsset(url: string): Promise<Response> {
  const response = await fetch(url, { signal: AbortSignal.timeout(TIMEOUT_MS) });
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return response;
}

async function decode(url: string): Promise<HTMLImageElement> {
  const image = new Image();
  await new Promise((resolve, reject) => {
    image.onload = resolve;
    image.onerror = () => reject(new Error("it is missing, or not an image that this browser reads"));
    image.src = url;
    setTimeout(() => reject(new Error("it took too long")), TIMEOUT_MS);
  });
  return image;
}

/** Browsers disagree on an SVG that states no size, and on one drawn out of proportion, so both are spelled out. */
async function loadVector(url: string): Promise<Art> {
  // Decoded as a document, so that its own declaration of an encoding counts.
  const svg = await new Promise<Element | undefined>((resolve) => {
    const request = Object.assign(new XMLHttpRequest(), { timeout: TIMEOUT_MS });
    request.open("GET", url);
    request.overrideMimeType("image/svg+xml");
    request.onloadend = () => resolve(request.responseXML?.documentElement);
    request.send();
  });
  if (!(svg instanceof SVGSVGElement)) throw new Error("it is missing, or not well-formed SVG with an xmlns");
  const viewBox = svg.viewBox.baseVal;
  // A size such as 100% or 1em depends on a page, and so says nothing here.
  const stated = ({ baseVal }: SVGAnimatedLength): number =>
    /^[\d.e+-]+(px|pt|pc|mm|cm|in)?$/i.test(baseVal.valueAsString) ? baseVal.value : 0;
  const shape = viewBox?.width && viewBox.height ? viewBox.width / viewBox.height : 0;
  const width = stated(svg.width) || stated(svg.height) * shape || viewBox?.width || 300;
  const height = stated(svg.height) || (shape ? width / shape : 150);
  svg.setAttribute("width", String(width));
  svg.setAttribute("height", String(height));
  if (!shape) svg.setAttribute("viewBox", `0 0 ${width} ${height}`);
  if (!shape || Math.abs(width / height - shape) < 1e-6) svg.setAttribute("preserveAspectRatio", "none");
  const image = await decode(`data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(svg))}`);
  return { image, width, height, kind: "vector" };
}

export async function loadArt(path: string, url: string): Promise<Art> {
  if (/\.svg$/i.test(path)) return loadVector(url);
  const image = await decode(url);
  const kind = /\.(jpe?g|avif)$/i.test(path) ? "photo" : "pixels";
  return { image, width: image.naturalWidth, height: image.naturalHeight, kind };
}

/** Old tilesets mark what is transparent with one colour, often magenta. */
function withoutColor(art: Art, color: string | undefined): Art {
  if (!color || art.kind === "vector") return art;
  const context = blankCanvas(art.width, art.height);
  context.fillStyle = color;
  context.fillRect(0, 0, 1, 1);
  const [key] = new Uint32Array(context.getImageData(0, 0, 1, 1).data.buffer);
  context.clearRect(0, 0, 1, 1);
  context.drawImage(art.image, 0, 0);
  const imageData = context.getImageData(0, 0, art.width, art.height);
  const pixels = new Uint32Array(imageData.data.buffer);
  for (let i = 0; i < pixels.length; i++) if (pixels[i] === key) pixels[i] = 0;
  context.putImageData(imageData, 0, 0);
  return { ...art, image: context.canvas };
}

function imagePaths({ config, presets, level }: LevelData): Set<string> {
  const all = [...presets, ...level.variants];
  const changes = all
    .flatMap(logicOf)
    .flatMap(({ action, set }) => (action === "modify" ? (set as ObjectChanges) : []));
  const sprites = [...all, ...changes].map(({ sprite }) => sprite);
  const paths = [
    ...sprites.flatMap((sprite) => [sprite?.image, sprite?.playerTint]),
    ...[...config.background, ...Object.values(config.particles), ...(level.scenery?.pictures ?? [])].map(
      ({ image }) => image,
    ),
  ];
  return new Set(paths.filter((path) => path !== undefined));
}

/** Loads every image that a level may show. The browser's cache makes this quick from the second level on. */
export async function loadImages(data: LevelData, urlOf: (path: string) => string): Promise<ImageCache> {
  const imageCache = new Map<string, Art>();
  const transparent = new Map(data.level.scenery?.transparentColors?.map(({ image, color }) => [image, color]));
  await Promise.all(
    [...imagePaths(data)].map((path) =>
      loadArt(path, urlOf(path)).then(
        (art) => imageCache.set(path, withoutColor(art, transparent.get(path))),
        (error: Error) => console.warn(`A placeholder stands for ${path}: ${error.message}.`),
      ),
    ),
  );
  return imageCache;
}
