import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { fileStamp } from "../content/files/stamps.ts";
import type { LoadedGame } from "../content/load/load.ts";

/** By file. One is read again only when its stamp changes. */
const hashes = new Map<string, { stamp: string; hash: Promise<string> }>();

/** Whether the file on disk is the one that `version` of the game had. Only then may it be cached under that version. */
export async function isUnchangedAsset(loaded: LoadedGame | undefined, path: string, version: unknown) {
  const file = loaded?.assets.get(path);
  if (!loaded || !file || loaded.version !== version) return false;
  try {
    const stats = await stat(file, { bigint: true });
    if (!stats.isFile()) return false;
    const stamp = fileStamp(stats);
    if (hashes.get(file)?.stamp !== stamp) hashes.set(file, { stamp, hash: hashOfFile(file) });
    return (await hashes.get(file)?.hash) === loaded.assetHashes.get(path);
  } catch {
    hashes.delete(file);
    return false;
  }
}

/** In pieces, so that a large file holds up no tick. */
async function hashOfFile(file: string): Promise<string> {
  const hash = createHash("sha256");
  for await (const piece of createReadStream(file)) hash.update(piece);
  return hash.digest("hex");
}
