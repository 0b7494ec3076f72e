import { createHash } from "node:crypto";
import { realpathSync, statSync } from "node:fs";
import { dirname } from "node:path";

/**
 * Tells a game's folder from any other of its name, even one that was made in its place, and lasts across restarts.
 * Undefined if the folder is gone.
 */
export function folderId(folder: string): string | undefined {
  try {
    const path = realpathSync(folder);
    const stats = [path, dirname(path)].map((each) => statSync(each, { bigint: true }));
    // A system that keeps no time of creation may give that of the last change, which each save would alter.
    const keepsCreation = stats.some(({ birthtimeNs, ctimeNs }) => birthtimeNs !== ctimeNs);
    const created = keepsCreation ? stats[0].birthtimeNs : 0;
    return createHash("sha256").update(`${created} ${path}`).digest("hex").slice(0, 16);
  } catch {
    return undefined;
  }
}
