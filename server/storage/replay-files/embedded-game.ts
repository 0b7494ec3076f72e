import type { Game } from "../../../shared/format/game.ts";
import type { LoadedReplay } from "../../../shared/room/recording/playback.ts";
import { missingPlugins } from "../../../shared/room/recording/plugins.ts";
import { type Replay, ReplayError } from "../../../shared/room/recording/replay.ts";
import type { Engine } from "../../../shared/simulation/engine/engine.ts";
import { formatDiagnostic, isError } from "../../content/files/diagnostic.ts";
import { gameFromFiles } from "../../content/load/load.ts";

type Files = Record<string, string>;

/** The game that a replay was played in, from its saved files. A replay file holds only the level that was played. */
export function restoreGame(engine: Engine, replay: Pick<Replay, "game" | "plugins">, files: Files | undefined): Game {
  if (!files) throw new ReplayError("does not carry its game.");
  const { game, problems } = gameFromFiles(replay.game.id, files, engine, { isExcerpt: true });
  if (game) return game;
  const why = missingPlugins(engine, replay.plugins) ?? problems.filter(isError).map(formatDiagnostic)[0];
  throw new ReplayError(`has a game that does not load. ${why}`);
}

export function loadedReplayOf(replay: Replay, game: Game): LoadedReplay {
  const level = game.levels.find(({ id }) => id === replay.level);
  if (!level) throw new ReplayError(`lacks its level ${JSON.stringify(replay.level)}.`);
  return { replay, game, level };
}
