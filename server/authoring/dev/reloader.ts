import { isDeepStrictEqual } from "node:util";
import type { Diagnostic } from "../../content/files/diagnostic.ts";
import type { Library } from "../../content/library.ts";
import { isDocument, watchGame } from "../../content/watch.ts";

/** Whether a game loads, and its problems. */
export interface GameStatus {
  /** Of its last good version, if it has had one. */
  version: string | undefined;
  isBroken: boolean;
  problems: Diagnostic[];
}

export interface Save {
  game: string;
  paths: string[];
  before: GameStatus;
  after: GameStatus;
}

export function statusOf({ games, broken, warnings }: Library, id: string): GameStatus {
  const problems = broken.get(id) ?? warnings.get(id) ?? [];
  return { version: games.get(id)?.version, isBroken: broken.has(id), problems };
}

/**
 * Reloads each of a library's games whenever its files change, until the process ends. Its rooms follow by themselves.
 */
export async function reloadOnSave(
  library: Library,
  onSave: (save: Save) => void,
  onError: (error: unknown) => void,
  isReloadedElsewhere: (game: string, paths: string[]) => boolean = () => false,
): Promise<void> {
  function reload(game: string, paths: string[]): void {
    if (isReloadedElsewhere(game, paths)) return;
    const before = statusOf(library, game);
    library.reload(game);
    const after = statusOf(library, game);
    // The folder may hold a log of these very reports, so a change to any other file is reported only if it affects the
    // game.
    if (paths.some(isDocument) || !isDeepStrictEqual(before, after)) onSave({ game, paths, before, after });
  }

  for (const [game, folder] of library.folders) {
    await watchGame(folder, (paths) => reload(game, paths), onError);
    // It may have been saved since the library read it.
    library.reload(game);
  }
}
