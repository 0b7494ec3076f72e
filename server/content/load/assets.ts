import { posix } from "node:path";
import type { Reader } from "../../../shared/format/resolve/reader.ts";
import type { SourcePath } from "../../../shared/format/resolve/source-path.ts";
import { advice, nearest, quote } from "../../../shared/format/resolve/spelling.ts";
import type { Diagnostic } from "../files/diagnostic.ts";
import { filesUnder, findPath, type GameFiles, whyTooLarge } from "../files/game-files.ts";

/** Outside `assets/`, nothing else is ever served. */
const MEDIA = /\.(png|jpe?g|gif|webp|avif|bmp|svg|wav|mp3|ogg|oga|opus|m4a|aac|flac|webm)$/i;

/** In `"art\tree.png"` JSON reads a tab, where the author meant a folder. */
const ESCAPES: Record<string, string> = { "\\": "/", "\b": "/b", "\f": "/f", "\n": "/n", "\r": "/r", "\t": "/t" };

const canonical = (path: string): string => path.normalize().replace(/^assets\//i, "assets/");

/** The images and sounds of one game. */
export class Assets {
  /** From the path that the game uses to the path as the folder spells it. */
  readonly paths = new Map<string, string>();

  constructor(
    private readonly files: GameFiles,
    /** Files whose paths start at the game's folder, not at `assets/`, with what is already said of each. */
    private readonly maps: ReadonlyMap<string, Diagnostic[]>,
  ) {
    for (const path of filesUnder(files, "assets")) if (files.mayServe(path)) this.paths.set(canonical(path), path);
  }

  find(typed: string, place: SourcePath, reader: Reader): string {
    const path = posix.normalize(Array.from(typed.trim(), (letter) => ESCAPES[letter] ?? letter).join(""));
    const fromTop = this.maps.has(place.file) || /^assets\//i.test(path);
    const candidates = [...(fromTop ? [path] : []), posix.join("assets", path)];
    const meant = canonical(candidates[0]);
    if (/^(\/|[a-z][a-z\d+]*:)/i.test(path) || /^\.\.(\/|$)/.test(meant)) {
      reader.error(place, `${quote(typed)} is outside the game's folder. Copy the file into assets/.`);
      return meant;
    }

    const [found] = candidates.flatMap((candidate) => findPath(this.files, candidate) ?? []);
    if (found === undefined || found.endsWith("/")) {
      if (this.maps.get(place.file)?.some(({ message }) => message.includes(posix.basename(path)))) return meant;
      const known = [...this.paths.keys()].map((other) => other.replace(/^assets\//, ""));
      const stem = (name: string) => posix.parse(name).name.toLowerCase();
      const guess = known.find((other) => stem(other) === stem(path)) ?? nearest(path.replace(/^assets\//i, ""), known);
      reader.warn(place, `there is no file ${quote(meant)}.${guess ? advice(path, known, guess) : ""}`);
      return meant;
    }
    const excess = whyTooLarge(this.files.size(found));
    if (excess) reader.error(place, `${quote(meant)} cannot be used: ${excess}.`);
    else if (!this.files.mayServe(found)) {
      reader.warn(place, `${quote(meant)} is a link that leads out of assets/, so it is not served. Copy the file in.`);
    } else if (MEDIA.test(found)) this.paths.set(canonical(found), found);
    else reader.warn(place, `${quote(meant)} is not a kind of image or sound that browsers read.`);
    return canonical(found);
  }
}
