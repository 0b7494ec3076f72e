import { z } from "zod";
import type { Game } from "../../../shared/format/game.ts";
import type { Level } from "../../../shared/format/level.ts";
import { PROTOCOL_VERSION } from "../../../shared/protocol/api.ts";
import type { JoinOptions } from "../../../shared/protocol/joining.ts";
import type { Library } from "../../content/library.ts";
import type { LoadedGame } from "../../content/load/load.ts";
import type { LoadedReplay } from "../../replay/playback.ts";
import { ReplayError } from "../../replay/replay.ts";
import { ClientError } from "../guards/client-error.ts";
import { parseOrRefuse, quote } from "../guards/client-input.ts";
import { checkName, profile } from "../messages/profile.ts";
import type { Limits, RoomContext } from "../services/context.ts";

const versioned = z.object({ protocol: z.unknown().optional() });

const joinOptions: z.ZodType<JoinOptions> = z.strictObject({
  game: z.string().optional(),
  ...profile.shape,
  level: z.string().optional(),
  private: z.boolean().optional(),
  spectate: z.boolean().optional(),
  replay: z.string().optional(),
  protocol: z.number().optional(),
});

export function readJoinOptions(sent: unknown, limits: Limits): JoinOptions {
  // The version comes first: another version's client may well send options that this one does not know.
  const { protocol = PROTOCOL_VERSION } = parseOrRefuse(versioned, sent, "bad_request", "options");
  if (protocol !== PROTOCOL_VERSION) {
    throw new ClientError("client_outdated", `This server speaks protocol ${PROTOCOL_VERSION}.`);
  }
  const options = parseOrRefuse(joinOptions, sent, "bad_request", "options");
  checkName(options.name, limits);
  return options;
}

export function findGame(library: Library, id: string | undefined): LoadedGame {
  if (id === undefined) throw new ClientError("bad_request", "options.game: expected the id of a game");
  const loaded = library.games.get(id);
  if (loaded) return loaded;
  if (library.broken.has(id)) throw new ClientError("game_broken", `The game ${quote(id)} failed to load.`);
  throw new ClientError("unknown_game", `This server has no game ${quote(id)}.`);
}

export async function openReplay(archive: RoomContext["archive"], id: string): Promise<LoadedReplay> {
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
