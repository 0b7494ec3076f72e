import { isDeepStrictEqual } from "node:util";
import type { Library } from "../library/library.ts";
import type { Problem } from "../library/problem.ts";
import { type Watcher, watchGame } from "../library/watch.ts";

/** Files whose every save deserves an answer. Of any other, only an effect on the game is news. */
const SOURCE = /\.(jsonc?|tm[xj]|ts[xj]|ldtk)$/i;

/** How a game stands. */
export interface Standing {
  /** Of its last good version, if it has had one. */
  version: string | undefined;
  isBroken: boolean;
  problems: Problem[];
}

export interface Save {
  game: string;
  paths: string[];
  before: Standing;
  after: Standing;
}

export function standingOf({ games, broken, warnings }: Library, id: string): Standing {
  const problems = broken.get(id) ?? warnings.get(id) ?? [];
  return { version: games.get(id)?.version, isBroken: broken.has(id), problems };
}

/** Reloads each of a library's games whenever its files change. Its rooms follow by themselves. */
export async function reloadOnSave(
  library: Library,
  onSave: (save: Save) => void,
  onError: (error: unknown) => void,
): Promise<Watcher> {
  function reload(game: string, paths: string[]): void {
    const before = standingOf(library, game);
    library.reload(game);
    const after = standingOf(library, game);
    if (paths.some((path) => SOURCE.test(path)) || !isDeepStrictEqual(before, after))
      onSave({ game, paths, before, after });
  }

  const watchers = await Promise.all(
    [...library.folders].map(([game, folder]) => watchGame(folder, (paths) => reload(game, paths), onError)),
  );
  return { close: async () => void (await Promise.all(watchers.map((watcher) => watcher.close()))) };
}
