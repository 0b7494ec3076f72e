import { json, type Request, type RequestHandler, Router } from "express";
import { MemoryStore, type Options } from "express-rate-limit";
import { ClientError } from "../../shared/protocol/client-error.ts";
import type { HttpContext } from "./context.ts";
import { originPolicy, perMinute, refuse, securityHeaders } from "./guards.ts";

type MatchmakingRequest = Request<{ method: string; name: string }>;

/** The route that the Colyseus SDK posts to. Colyseus's own has no limits and lets every origin in. */
export function matchmakingRoutes(context: HttpContext): Router {
  const { rooms, cluster, requestSource, settings } = context;
  const wrongCodes = new MemoryStore();
  wrongCodes.init({ windowMs: 60_000 } as Options);

  /** Only misses count, so a whole class can follow one link at once. */
  async function hasGuessedTooOften(address: string): Promise<boolean> {
    const { totalHits = 0, resetTime = 0 } = (await wrongCodes.get(address)) ?? {};
    return totalHits >= settings.limits.codeAttemptsPerMinute && Number(resetTime) > Date.now();
  }

  async function reserveSeat(request: MatchmakingRequest) {
    const { method, name } = request.params;
    const ip = requestSource.address(request);
    const byCode = method === "joinById";
    const canAnswer = cluster.isReachable() && (cluster.isWritable() || method === "reconnect");
    if (!canAnswer) throw refuse(context, "server_busy", "Matchmaking is down for a moment.");
    if (byCode && (await hasGuessedTooOften(ip))) throw refuse(context, "too_many_attempts");
    try {
      return await rooms.matchmake(method, name, request.body, { ip });
    } catch (error) {
      if (byCode && error instanceof ClientError && error.code === "room_not_found") await wrongCodes.increment(ip);
      throw error;
    }
  }

  const router = Router();
  router
    .route("/matchmake/:method/:name")
    .all(securityHeaders(context), originPolicy(context))
    .post(perMinute(context, settings.limits.joinsPerMinute), readOptions(context), async (request, response) => {
      const seat = await reserveSeat(request);
      const onThisHost = seat.publicAddress?.startsWith("/");
      response.json(onThisHost ? { ...seat, publicAddress: requestSource.host(request) + seat.publicAddress } : seat);
    });
  return router;
}

function readOptions(context: HttpContext): RequestHandler {
  const limit = context.settings.limits.messageBytes;
  const parse = json({ limit, type: () => true });
  return (request, response, next) =>
    parse(request, response, (error) => {
      if (!error) return next();
      if (error.status === 413) next(refuse(context, "bad_request", `The options are over ${limit} bytes.`, 413));
      else next(refuse(context, "bad_request", "The options are not a JSON object."));
    });
}
