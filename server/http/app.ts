import express, { type ErrorRequestHandler, type Express } from "express";
import { ClientError } from "../../shared/protocol/client-error.ts";
import { apiRoutes } from "./api.ts";
import type { HttpContext } from "./context.ts";
import { fileRoutes } from "./files.ts";
import { healthRoutes } from "./health.ts";
import { matchmakingRoutes } from "./matchmaking.ts";
import { monitorRoutes } from "./monitor.ts";
import { replayRoutes } from "./replays.ts";

/** Requests that are not Romp's pass through untouched, so it can share a path with the routes of another app. */
export async function createApp(context: HttpContext): Promise<Express> {
  const app = express().disable("x-powered-by");
  app.use(healthRoutes(context), apiRoutes(context), replayRoutes(context), matchmakingRoutes(context));
  const { monitorPassword } = context.settings;
  if (monitorPassword) app.use("/monitor", await monitorRoutes(context, monitorPassword));
  return app.use(fileRoutes(context), answerErrors(context));
}

/** Answers in the form that the Colyseus SDK reads, and never with a stack or a path. */
function answerErrors({ log }: HttpContext): ErrorRequestHandler {
  return (error, request, response, _next) => {
    const isClientError = error?.status >= 400 && error.status < 500;
    if (!isClientError && !(error instanceof ClientError))
      log.error({ err: error, path: request.path }, "A request failed");
    if (response.headersSent) return void response.destroy();
    const clientError =
      error instanceof ClientError ? error : new ClientError(isClientError ? "bad_request" : "server_error");
    const status = isClientError ? error.status : clientError.status;
    response
      .status(status)
      .set("Cache-Control", "no-store")
      .type("json")
      .json({ code: status, error: clientError.message });
  };
}
