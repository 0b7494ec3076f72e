import { type Response, Router } from "express";
import type { HttpContext } from "./context.ts";

export function healthRoutes({ rooms, cluster, metrics }: HttpContext): Router {
  const router = Router();
  // Alive even with Redis away, since a restart would end every room and fix nothing.
  router.get("/healthz", (_request, response) => say(response, 200, "ok"));
  router.get("/readyz", (_request, response) => {
    if (rooms.draining) say(response, 503, "draining");
    else if (!cluster.isReachable()) say(response, 503, "no connection to Redis");
    else if (!cluster.isWritable()) say(response, 503, "Redis refuses commands");
    else say(response, 200, "ok");
  });
  router.get("/metrics", async (_request, response) => {
    response
      .set("Cache-Control", "no-store")
      .type(metrics.registry.contentType)
      .send(await metrics.registry.metrics());
  });
  return router;
}

function say(response: Response, status: number, text: string): void {
  response.status(status).set("Cache-Control", "no-store").type("text").send(`${text}\n`);
}
