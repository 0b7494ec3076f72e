import { statSync } from "node:fs";
import { kindOf, stemOf } from "../../../../shared/editing/documents.ts";
import type { GameReport } from "../../../../shared/editing/protocol.ts";
import { filesOnDisk, filesUnder } from "../../../content/files/game-files.ts";
import type { Library } from "../../../content/library.ts";
import { statusOf } from "../../dev/reloader.ts";
import type { Workspace } from "../files/workspace.ts";
import { namesOutOfReach } from "./out-of-reach.ts";

export function reportOn(library: Library, game: string, workspace: Workspace, restorable: string[]): GameReport {
  const loaded = library.games.get(game);
  const { version = "", problems, isBroken } = statusOf(library, game);
  const own = new Set(
    Object.keys(workspace.documents).flatMap((file) => (kindOf(file) === "levels" ? stemOf(file) : [])),
  );
  const others = loaded?.game.levels.filter(({ id }) => !own.has(id)) ?? [];
  const files = others.length > 0 ? levelFiles(workspace) : [];
  const maps = others.flatMap(({ id, name }) => {
    // One LDtk project holds several levels, each under its own name.
    const file = files.find((file) => stemOf(file) === id) ?? files.find((file) => /\.(ldtk|json)$/i.test(file));
    return file ? { id, name, file } : [];
  });
  return {
    version,
    isBroken,
    restorable,
    problems: workspace.locate(problems),
    assets: Object.fromEntries([...(loaded?.assets ?? [])].map(([path, file]) => [path, stampOf(file)])),
    maps,
    namesOutOfReach: namesOutOfReach(workspace, maps, others),
  };
}

/** Those that the editor does not hold. */
function levelFiles({ folder, documents }: Workspace): string[] {
  try {
    const files = filesUnder(filesOnDisk(folder), "levels");
    return files.filter((file) => !(file in documents) && /\.(jsonc?|tm[xj]|ldtk|xml)$/i.test(file));
  } catch {
    return [];
  }
}

function stampOf(file: string): string {
  try {
    const { mtimeMs, size } = statSync(file);
    return `${mtimeMs}-${size}`;
  } catch {
    return "";
  }
}
