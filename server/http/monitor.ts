import { createHash, timingSafeEqual } from "node:crypto";
import { type RequestHandler, Router } from "express";
import type { HttpContext } from "./context.ts";
import { perMinute, refuse, securityHeaders } from "./guards.ts";

const WRONG_PASSWORDS_PER_MINUTE = 20;

export async function monitorRoutes(context: HttpContext, password: string): Promise<Router> {
  const { monitor } = await import("@colyseus/monitor");
  const limitGuesses = perMinute(context, WRONG_PASSWORDS_PER_MINUTE, {
    skipSuccessfulRequests: true,
    requestWasSuccessful: (_request, response) => response.statusCode !== 401,
  });
  return Router()
    .use(securityHeaders(context), limitGuesses, requireLogin(`admin:${password}`))
    .use("/api/room/call", requireOwnPage(context))
    .use(monitor());
}

function requireLogin(login: string): RequestHandler {
  const digest = (bytes: Buffer) => createHash("sha256").update(bytes).digest();
  const expected = digest(Buffer.from(login));
  return (request, response, next) => {
    const given = request.headers.authorization?.match(/^Basic (.+)$/i)?.[1] ?? "";
    if (timingSafeEqual(digest(Buffer.from(given, "base64")), expected)) return next();
    response.set("WWW-Authenticate", 'Basic realm="Romp monitor", charset="UTF-8"').sendStatus(401);
  };
}

/** The monitor calls a room's methods by GET, and a browser would add the login to another site's request too. */
function requireOwnPage(context: HttpContext): RequestHandler {
  return (request, _response, next) => {
    const site = request.headers["sec-fetch-site"] ?? "same-origin";
    if (site === "same-origin" && context.requestSource.isAllowed(request)) return next();
    throw refuse(context, "bad_request", "Only the monitor's own page may call a room.", 403);
  };
}
