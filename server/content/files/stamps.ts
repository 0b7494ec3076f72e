import { createHash } from "node:crypto";
import { type BigIntStats, statSync } from "node:fs";
import { join } from "node:path";
import { filesOnDisk, filesUnder } from "./game-files.ts";

/** Changes whenever the file is written or replaced, even by a tool that keeps its modification time. */
export const fileStamp = ({ ino, size, mtimeNs, ctimeNs }: BigIntStats): string => [ino, size, mtimeNs, ctimeNs].join();

/** The same for all the files of a game, without reading them. A folder that cannot be walked has none. */
export function folderStamp(folder: string): string | undefined {
  try {
    const files = filesOnDisk(folder);
    const paths = files.list("").flatMap((name) => (name.endsWith("/") ? filesUnder(files, name.slice(0, -1)) : name));
    const stamps = paths.map((path) => [path, fileStamp(statSync(join(folder, path), { bigint: true }))]);
    return createHash("sha256").update(JSON.stringify(stamps)).digest("hex");
  } catch {
    return undefined;
  }
}
