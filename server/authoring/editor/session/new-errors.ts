import { posix } from "node:path";
import type { Documents } from "../../../../shared/editing/documents.ts";
import type { GameFields } from "../../../../shared/editing/fields.ts";
import { presetNames, undefinedNames } from "../../../../shared/editing/references.ts";
import type { Engine } from "../../../../shared/simulation/engine/engine.ts";
import { isError } from "../../../content/files/diagnostic.ts";
import { filesOnDisk, type GameFiles } from "../../../content/files/game-files.ts";
import { gameId, readGame } from "../../../content/load/load.ts";
import { Refused } from "../files/refused.ts";
import type { FileWrite } from "../files/write.ts";

/** Throws `Refused` if a game that loads now would not after these writes. The loader is the judge. */
export function refuseNewErrors(folder: string, writes: readonly FileWrite[], engine: Engine): void {
  const disk = filesOnDisk(folder);
  const errorIn = (files: GameFiles) => readGame(gameId(folder), files, engine).problems.find(isError);
  const error = errorIn(afterWrites(disk, writes));
  if (error && !errorIn(disk)) throw new Refused("would_break", error.file, error.message);
}

/** A rule that looks for a preset that has gone still loads, but never applies again. */
export function refuseStrandedUses(before: Documents, after: Documents, fields: GameFields): void {
  const kept = new Set(presetNames(after));
  const gone = presetNames(before).filter((name) => !kept.has(name));
  const use = gone.length > 0 && undefinedNames(after, fields).find(({ name }) => gone.includes(name));
  if (use) throw new Refused("would_break", use.path[0], `there would be no preset ${JSON.stringify(use.name)}.`);
}

function afterWrites(disk: GameFiles, writes: readonly FileWrite[]): GameFiles {
  const written = new Map(writes.map(({ file, bytes }) => [file, bytes]));
  return {
    ...disk,
    list(folder) {
      const names = new Set(disk.list(folder));
      for (const [file, bytes] of written) {
        if (posix.dirname(file) !== (folder || ".")) continue;
        if (bytes) names.add(posix.basename(file));
        else names.delete(posix.basename(file));
      }
      return [...names].sort();
    },
    read: (path) => written.get(path) ?? disk.read(path),
    size: (path) => written.get(path)?.length ?? disk.size(path),
  };
}
