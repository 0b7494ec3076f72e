import { realpathSync } from "node:fs";
import { posix } from "node:path";
import { readLimited } from "../../../content/files/game-files.ts";
import type { MapLevel } from "../../../content/maps/model/map-level.ts";
import { type Reader, type Reference, WEB_IMAGE } from "../../../content/maps/model/reader.ts";
import { unescapeXml } from "../../../content/maps/tiled/xml.ts";
import { freePath, type NewFiles } from "../new-folder.ts";
import { placeholderSheet } from "../placeholders.ts";
import { patchesOf } from "./classify.ts";

const XML_PATH = /(?<=\s(?:source|template)\s*=\s*)(?:"[^"]*"|'[^']*')/g;
const JSON_PATH = /(?<="(?:source|template|image|relPath|\w+RelPath)"\s*:\s*)"(?:[^"\\]|\\.)*"/g;

/** Changes the paths in a file and nothing else, so that its editor opens it as before. */
function relink(text: string, paths: Map<string, string>): string {
  const isXml = text.trimStart().startsWith("<");
  return text.replace(isXml ? XML_PATH : JSON_PATH, (quoted) => {
    const path = paths.get(isXml ? unescapeXml(quoted.slice(1, -1)) : JSON.parse(quoted));
    if (path === undefined) return quoted;
    return isXml ? `"${path.replaceAll("&", "&amp;")}"` : JSON.stringify(path);
  });
}

/** A link is judged by where it leads, so that no other kind of file is published as an image. */
const isUsable = ({ kind, found, path }: Reference): boolean =>
  found && (kind !== "image" || [path, realpathSync(path)].every((name) => WEB_IMAGE.test(name)));

function destinationOf(reference: Reference, mapFolder: string): string {
  const { kind, path } = reference;
  const nearby = path.startsWith("/")
    ? posix.relative(mapFolder, path).replace(/^(\.\.\/)+/, "")
    : posix.basename(path);
  if (kind === "project") return posix.basename(path);
  // LDtk expects its level files in a folder beside the project.
  if (kind === "level") return `levels/${nearby}`;
  const home = `assets/${nearby.replace(/^assets\//i, "")}`;
  return isUsable(reference) || /\.png$/i.test(home) ? home : `${home}.png`;
}

function placeholderFor({ path, size }: Reference, mapLevels: MapLevel[]): Uint8Array {
  const sheet = { width: size?.width ?? 1, height: size?.height ?? 1 };
  const patches = patchesOf(mapLevels, WEB_IMAGE.test(path) ? path : `${path}.png`);
  return placeholderSheet(sheet, patches.length > 0 ? patches : [{ x: 0, y: 0, ...sheet, tone: "faint" }]);
}

/** Copies a map into `levels/` and all that it names into `assets/`. Returns where each file went. */
export function copyMap(
  files: NewFiles,
  { map, references, source }: Reader,
  mapLevels: MapLevel[],
): Map<string, string> {
  const destinations = new Map([[map.path, freePath(files, `levels/${posix.basename(map.path)}`)]]);
  const texts = new Map([[map.path, map.text]]);
  for (const reference of references) {
    const { path, kind } = reference;
    if (destinations.has(path)) continue;
    const home = freePath(files, destinationOf(reference, posix.dirname(map.path)));
    destinations.set(path, home);
    if (kind !== "image") texts.set(path, source.read(path) ?? "");
    files.set(
      home,
      kind !== "image" ? "" : isUsable(reference) ? readLimited(path) : placeholderFor(reference, mapLevels),
    );
  }
  for (const [from, text] of texts) {
    const home = destinations.get(from) ?? from;
    const named = references.filter((reference) => reference.from === from);
    const paths = named.map(
      ({ written, path }) => [written, posix.relative(posix.dirname(home), destinations.get(path) ?? path)] as const,
    );
    files.set(home, Buffer.from(relink(text, new Map(paths))));
  }
  return destinations;
}
