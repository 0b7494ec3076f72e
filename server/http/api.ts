import compression from "compression";
import { type Request, type RequestHandler, Router } from "express";
import { needsKey } from "../../shared/input/buttons.ts";
import {
  type BrokenGame,
  type GameSummary,
  PROTOCOL_VERSION,
  Routes,
  type ServerInfo,
} from "../../shared/protocol/api.ts";
import { validActions } from "../../shared/simulation/create-world.ts";
import type { Engine } from "../../shared/simulation/engine/engine.ts";
import { type Diagnostic, formatDiagnostic, isError } from "../content/files/diagnostic.ts";
import type { LoadedGame } from "../content/load/load.ts";
import type { HttpContext } from "./context.ts";
import { originPolicy, perMinute, securityHeaders } from "./guards.ts";
import { isLoopback } from "./listen.ts";

/** How long an answer from Redis is used again, however many are polling. */
const REDIS_CACHE_MS = 500;

export function apiRoutes(context: HttpContext): Router {
  const { engine, library, rooms, settings } = context;
  const summaries = new WeakMap<LoadedGame, Omit<GameSummary, "players">>();
  const publicRooms = shared(context, () => rooms.list(), []);
  const playersOnline = shared(context, () => rooms.playersOnline(), new Map<string, number>());
  const guards = apiGuards(context);

  const router = Router();
  function answer(path: string, read: (request: Request) => unknown): void {
    router
      .route(`/${path}`)
      .all(guards)
      .get(async (request, response) => response.set("Cache-Control", "no-cache").json(await read(request)));
  }

  answer(Routes.server, (request): ServerInfo => {
    // A folder that lost its id to another folder of the same name is keyed by its path, which is for the log alone.
    const named = [...library.broken].filter(([id]) => library.folders.has(id));
    const broken = named.map(([id, problems]) => describeBroken(id, problems));
    const { nameLength, chatLength } = settings.limits;
    const journalSeconds = context.archive.storage.lasts ? settings.limits.journalSeconds : undefined;
    const limits = { nameLength, chatLength, journalSeconds };
    return { protocol: PROTOCOL_VERSION, inviteUrl: inviteUrl(context, request), ...limits, broken };
  });
  answer(Routes.games, async () => {
    const players = await playersOnline();
    return [...library.games].map(([id, loaded]): GameSummary => {
      const summary = summaries.get(loaded) ?? summarize(engine, loaded);
      summaries.set(loaded, summary);
      return { ...summary, players: players.get(id) ?? 0 };
    });
  });
  answer(Routes.rooms, async ({ query }) =>
    (await publicRooms()).filter((room) => query.game === undefined || room.game === query.game),
  );
  return router;
}

export function apiGuards(context: HttpContext): RequestHandler[] {
  const limit = perMinute(context, context.settings.limits.apiRequestsPerMinute);
  return [securityHeaders(context), originPolicy(context), limit, compression()];
}

/** Spares Redis a query for each caller, and gives the last answer while Redis gives none. */
function shared<T>({ cluster, settings }: HttpContext, query: () => Promise<T>, last: T): () => Promise<T> {
  if (!settings.redis) return query;
  let pending: Promise<T> = Promise.resolve(last);
  let askedAt = Number.NEGATIVE_INFINITY;
  return async () => {
    if (!cluster.isReachable()) return last;
    if (performance.now() - askedAt > REDIS_CACHE_MS) {
      askedAt = performance.now();
      pending = query().catch(() => last);
    }
    last = await pending;
    return last;
  };
}

/** A page opened at localhost cannot invite anyone with its own address. */
function inviteUrl({ settings, networkUrl, requestSource }: HttpContext, request: Request): string | undefined {
  const hostname = requestSource.host(request).replace(/:\d+$/, "");
  return settings.publicUrl ?? (isLoopback(hostname) ? networkUrl : undefined);
}

export function summarize(
  engine: Engine,
  { game, version }: Pick<LoadedGame, "game" | "version">,
): Omit<GameSummary, "players"> {
  const { id, meta, config, keys, locales } = game;
  const levels = game.levels.map(({ id, name }) => ({ id, name }));
  const actions = [...new Set(game.levels.flatMap((level) => validActions(engine, game, level)))].filter(needsKey);
  const { mode, maxPlayers } = config;
  return { id, title: meta.title, version, meta, mode, maxPlayers, levels, actions, keys, locales };
}

function describeBroken(id: string, problems: Diagnostic[]): BrokenGame {
  return { id, problems: problems.filter(isError).map(formatDiagnostic) };
}
