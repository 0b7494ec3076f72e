import { posix } from "node:path";
import { decode } from "../files/decode.ts";
import { type Diagnostic, fileDiagnostic } from "../files/diagnostic.ts";
import { filesUnder, type GameFiles } from "../files/game-files.ts";

function isLevel(files: GameFiles, name: string): boolean {
  if (/\.(tmx|tmj|ldtk)$/i.test(name)) return true;
  if (!/\.jsonc?$/i.test(name) || /^(meta|config|keys|package(-lock)?)\.json$/i.test(name)) return false;
  try {
    const content = files.read(name);
    return /"(objects|tiles|layers)"\s*:\s*[[{]/i.test(typeof content === "string" ? content : decode(content).text);
  } catch {
    return false;
  }
}

/** Levels at the top of a game's folder. One that has a namesake in `levels/` is taken for its source. */
export function misplacedLevels(files: GameFiles): Diagnostic[] {
  const found = files.list("").filter((name) => isLevel(files, name));
  if (found.length === 0) return [];
  const stems = new Set(filesUnder(files, "levels").map((path) => posix.parse(path).name));
  return found
    .filter((name) => !stems.has(posix.parse(name).name))
    .map((name) =>
      fileDiagnostic("warning", name, "this looks like a level, and is not read here. Move it into levels/."),
    );
}
