import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { isStray } from "./files/game-files.ts";
import type { LoadedGame } from "./load/load.ts";
import { formatJson, saveGame } from "./save.ts";

/** Lists the hash of each file that an export wrote, so that the next one replaces only what is still its own. */
const MANIFEST = ".romp-export";

const digest = (content: string | Uint8Array): string => createHash("sha256").update(content).digest("hex");

/** Writes a resolved game, with its assets and playtests, into a new or empty folder, or over an earlier export. */
export function exportGame({ game, assets, playtests }: LoadedGame, folder: string): void {
  const files = new Map<string, string | Uint8Array>(Object.entries(saveGame(game)));
  for (const { file, playtest } of playtests) files.set(file.replace(/^[^/]+/, "playtests"), formatJson(playtest));
  for (const [path, file] of assets) files.set(path, readFileSync(file));

  for (const path of earlierExport(folder)) rmSync(join(folder, path));
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, MANIFEST), [...files].map(([path, content]) => `${digest(content)} ${path}\n`).join(""));
  for (const [path, content] of files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content, { flag: "wx" });
  }
}

/** The files in the folder, provided that an export wrote them all and none has changed since. */
function earlierExport(folder: string): string[] {
  if (!existsSync(folder)) return [];
  if (!statSync(folder).isDirectory()) throw new Error(`${folder} is a file. Give a new or empty folder.`);
  const manifest = new Set(
    existsSync(join(folder, MANIFEST)) ? readFileSync(join(folder, MANIFEST), "utf8").split("\n") : [],
  );
  const walk = (prefix: string): string[] =>
    readdirSync(join(folder, prefix), { withFileTypes: true }).flatMap((entry) => {
      const path = prefix + entry.name;
      if (isStray(entry.name)) return [];
      if (entry.isDirectory()) return walk(`${path}/`);
      if (entry.isFile() && manifest.size > 0 && manifest.has(`${digest(readFileSync(join(folder, path)))} ${path}`))
        return path;
      throw new Error(`${folder} holds ${path}, which is not from an earlier --out. Give a new or empty folder.`);
    });
  return walk("");
}
