import { createHash } from "node:crypto";
import { readLimited } from "../files/game-files.ts";

export const hashOfAsset = (bytes: Uint8Array): string => createHash("sha256").update(bytes).digest("hex");

/** By path in the game. A file that cannot be read has none. */
export function hashAssets(assets: ReadonlyMap<string, string>): Map<string, string> {
  const hashes = new Map<string, string>();
  for (const [path, file] of assets) {
    try {
      hashes.set(path, hashOfAsset(readLimited(file)));
    } catch {
      // It is then never taken for the file of this version.
    }
  }
  return hashes;
}
