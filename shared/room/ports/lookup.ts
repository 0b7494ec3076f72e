import type { Library } from "../../../server/content/library.ts";
import type { LoadedGame } from "../../../server/content/load/load.ts";
import type { Game } from "../../format/game.ts";
import type { Level } from "../../format/level.ts";
import { ClientError } from "../../protocol/client-error.ts";
import { quote } from "../../protocol/client-input.ts";
import type { LoadedReplay } from "../recording/playback.ts";
import { ReplayError } from "../recording/replay.ts";

export function findGame(library: Library, id: string | undefined): LoadedGame {
  if (id === undefined) throw new ClientError("bad_request", "options.game: expected the id of a game");
  const loaded = library.games.get(id);
  if (loaded) return loaded;
  if (library.broken.has(id)) throw new ClientError("game_broken", `The game ${quote(id)} failed to load.`);
  throw new ClientError("unknown_game", `This server has no game ${quote(id)}.`);
}

export interface ReplaySource {
  open(replay: string): Promise<LoadedReplay | undefined>;
  gameOf(game: { id: string; version: string }, plugins: string[]): Promise<LoadedGame>;
}

export async function openReplay(archive: ReplaySource, id: string): Promise<LoadedReplay> {
  const loadedReplay = await archive.open(id).catch((error: unknown) => {
    throw error instanceof ReplayError ? new ClientError("game_broken", `The replay ${error.message}`) : error;
  });
  if (!loadedReplay) throw new ClientError("replay_not_found", `This server has no replay ${quote(id)}.`);
  return loadedReplay;
}

export function findLevel(game: Game, id: string): Level {
  const level = game.levels.find((level) => level.id === id);
  if (!level) throw new ClientError("unknown_level", `The game ${quote(game.id)} has no level ${quote(id)}.`);
  return level;
}
