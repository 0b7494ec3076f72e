import { extname } from "node:path";
import { type Request, type RequestHandler, Router } from "express";
import { ClientError } from "../../shared/protocol/client-error.ts";
import { ReplayRoutes, type ReplaySummary } from "../../shared/protocol/replays.ts";
import { isKey } from "../storage/archive.ts";
import { apiGuards, summarize } from "./api.ts";
import type { HttpContext } from "./context.ts";
import { ASSET_POLICY, FOR_EVER } from "./files.ts";
import { perMinute } from "./guards.ts";
import { isUnchangedAsset } from "./unchanged-asset.ts";

const keyOf = (text: unknown): string => (isKey(text) ? text : "");
const pathOf = (params: Request["params"]): string => [params.path].flat().join("/");

/** Records, replays and ghosts, and the assets that are no longer on disk as their version had them. All only read. */
export function replayRoutes(context: HttpContext): Router {
  const { archive, engine, library, settings } = context;
  const { storage } = archive;
  const guards = apiGuards(context);
  const costly = perMinute(context, settings.limits.replayRequestsPerMinute);

  const router = Router();
  const route = (path: string, ...more: RequestHandler[]) =>
    router.route<string>(`/${path}`).all(guards, more, askAgain);

  route(ReplayRoutes.records).get(async ({ query }, response) => {
    response.json((await storage.read("records", keyOf(query.version))) ?? []);
  });
  route(ReplayRoutes.ghost, costly).get(async ({ query }, response) => {
    response.json(await archive.ghost(keyOf(query.version), String(query.level)));
  });
  route(ReplayRoutes.replay(":id"), costly).get(async ({ params }, response) => {
    const { replay, game } = await archive.openOrRefuse(String(params.id));
    const { level, recordedAt, ticks, result } = replay;
    const summary = { ...summarize(engine, { game, version: replay.game.version }), players: 0 };
    response.json({ game: summary, level, recordedAt, ticks, result } satisfies ReplaySummary);
  });
  route(ReplayRoutes.file(":id"), costly).get(async ({ params }, response) => {
    const file = await storage.read("download", keyOf(params.id));
    if (!file) throw new ClientError("replay_not_found");
    response.attachment(file.name).type("application/octet-stream").send(file.bytes);
  });

  const unlessOnDisk: RequestHandler = async ({ params, query }: Request, _response, next) => {
    const loaded = library.games.get(String(params.game));
    next(keyOf(query.v) && !(await isUnchangedAsset(loaded, pathOf(params), query.v)) ? undefined : "route");
  };
  const sendKeptAsset: RequestHandler = async ({ params, query }: Request, response, next) => {
    const path = pathOf(params);
    // With the database down, the game's present file is better than none.
    const bytes = path.includes("\0")
      ? undefined
      : await storage.read("asset", { version: keyOf(query.v), path }).catch(() => undefined);
    if (!bytes) return next();
    response.set({ "Cache-Control": FOR_EVER, "Content-Security-Policy": ASSET_POLICY });
    response.type(extname(path)).send(bytes);
  };
  return router.get("/games/:game/*path", unlessOnDisk, ...guards, sendKeptAsset);
}

const askAgain: RequestHandler = (_request, response, next) => {
  response.set("Cache-Control", "no-cache");
  next();
};
