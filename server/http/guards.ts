import type { RequestHandler } from "express";
import { type Options, rateLimit } from "express-rate-limit";
import helmet from "helmet";
import { ClientError } from "../../shared/protocol/client-error.ts";
import type { ErrorCode } from "../../shared/protocol/errors.ts";
import type { HttpContext } from "./context.ts";

/** Rejects a request and counts it. `status` replaces the code's usual one. */
export function refuse({ metrics }: HttpContext, code: ErrorCode, detail?: string, status?: number): ClientError {
  metrics.observer.refused?.(code);
  return Object.assign(new ClientError(code, detail), status && { status });
}

export function securityHeaders({ settings }: HttpContext): RequestHandler {
  const generated = ["'self'", "blob:", "data:"];
  return helmet({
    // Helmet's own policy upgrades requests to https, which breaks plain http on a local network.
    contentSecurityPolicy: {
      useDefaults: false,
      directives: {
        defaultSrc: ["'self'"],
        styleSrc: ["'self'", "'unsafe-inline'"],
        imgSrc: generated,
        mediaSrc: generated,
        // A room may be on another process, under a host name that this one does not know.
        connectSrc: [...generated, "ws:", "wss:"],
        objectSrc: ["'none'"],
        baseUri: ["'none'"],
        formAction: ["'self'"],
        frameAncestors: ["'self'", ...settings.allowOrigin],
      },
    },
    xFrameOptions: settings.allowOrigin.length === 0,
    // It binds the whole host name, so it is for whoever ends TLS to send.
    strictTransportSecurity: false,
    // Browsers log an error for these two over plain http.
    crossOriginOpenerPolicy: false,
    originAgentCluster: false,
  });
}

/** Refuses pages on other sites, and answers the allowed ones with the CORS headers that the SDK needs. */
export function originPolicy(context: HttpContext): RequestHandler {
  return (request, response, next) => {
    const { origin } = request.headers;
    response.vary("Origin");
    if (!context.requestSource.isAllowed(request)) {
      const advice = "Pages on this origin may not use the server. Its operator can name it in --allow-origin.";
      throw refuse(context, "bad_request", advice, 403);
    }
    if (origin) response.set({ "Access-Control-Allow-Origin": origin, "Access-Control-Allow-Credentials": "true" });
    if (request.method !== "OPTIONS") return next();
    response.set({ "Access-Control-Allow-Headers": "Content-Type, Authorization", "Access-Control-Max-Age": "7200" });
    response.status(204).end();
  };
}

/** At most `limit` requests a minute from one address. */
export function perMinute(context: HttpContext, limit: number, options?: Partial<Options>): RequestHandler {
  return rateLimit({
    windowMs: 60_000,
    limit,
    keyGenerator: context.requestSource.address,
    handler: (_request, _response, next) => next(refuse(context, "too_many_attempts")),
    standardHeaders: true,
    legacyHeaders: false,
    // Its checks are about Express's idea of the caller's address, which is not used.
    validate: false,
    ...options,
  });
}
