import { batch, signal } from "@preact/signals";
import {
  type GameSummary,
  PROTOCOL_VERSION,
  type RoomSummary,
  Routes,
  type ServerInfo,
} from "../../../shared/protocol/api.ts";
import { Failure, TIMEOUT_MS } from "./failure.ts";

/** Both are undefined until the server has answered once. */
export const games = signal<GameSummary[]>();
export const serverInfo = signal<ServerInfo>();

export async function get<T>(route: string): Promise<T> {
  try {
    const response = await fetch(route, { signal: AbortSignal.timeout(TIMEOUT_MS) });
    if (response.ok) return await response.json();
    throw new Failure(response.status === 429 ? "too_many_attempts" : "server_down");
  } catch (error) {
    throw error instanceof Failure ? error : new Failure("server_down");
  }
}

export async function refreshGames(): Promise<void> {
  const [info, list] = await Promise.all([get<ServerInfo>(Routes.server), get<GameSummary[]>(Routes.games)]);
  if (info.protocol !== PROTOCOL_VERSION) throw new Failure("client_outdated");
  batch(() => {
    serverInfo.value = info;
    games.value = list;
  });
}

export function findGame(id: string | undefined): GameSummary | undefined {
  return games.value?.find((game) => game.id === id);
}

/** Why a game is not in the library. */
export function missingGame(id: string): Failure {
  const broken = serverInfo.value?.broken.find((game) => game.id === id);
  return broken ? new Failure("game_broken", broken.problems) : new Failure("unknown_game");
}

export function listRooms(game: string): Promise<RoomSummary[]> {
  return get(`${Routes.rooms}?${new URLSearchParams({ game })}`);
}
