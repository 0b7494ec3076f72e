import { createServer, type Server } from "node:http";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { matchMaker } from "@colyseus/core";
import type { Express } from "express";
import type { ObserveRound } from "../shared/room/recording/round-observer.ts";
import type { Engine } from "../shared/simulation/engine/engine.ts";
import { joinCluster } from "./cluster/join-cluster.ts";
import { defineRooms, type Rooms } from "./colyseus/define.ts";
import type { RoomContext, RoomMetrics } from "./colyseus/services/room-services.ts";
import { formatDiagnostic, isError } from "./content/files/diagnostic.ts";
import type { Library } from "./content/library.ts";
import { createApp } from "./http/app.ts";
import type { HttpContext } from "./http/context.ts";
import { type Addresses, listen } from "./http/listen.ts";
import { createRequestSource } from "./http/request-source.ts";
import { RoomSockets } from "./http/sockets.ts";
import { createMetrics } from "./operations/metrics.ts";
import type { Settings } from "./operations/settings.ts";
import { createLog, type Log } from "./process/log.ts";
import { PACKAGE_ROOT } from "./process/package-root.ts";
import { Archive } from "./storage/archive.ts";
import { Journal } from "./storage/journal/journal.ts";
import { locationOf } from "./storage/location.ts";
import { Storage } from "./storage/storage.ts";

/** How long closing waits for Redis or for a socket that does not answer. */
const TIMEOUT_MS = 1000;

/** Longer than the 60 s for which proxies keep a connection, so that it is they who close it. */
const KEEP_ALIVE_MS = 65_000;

export interface ServerParts {
  settings: Settings;
  engine: Engine;
  library: Library;
  /** A round trip to simulate on every socket, in ms. */
  latency?: number;
  /** Each method that it has is called in place of the one that updates /metrics. */
  observer?: RoomMetrics;
  roundObservers?: ObserveRound[];
  /** Given by `romp dev`, which reports the games' problems itself. */
  development?: RoomContext["development"];
  clientFolder?: string;
}

/** What Romp's own commands see of a server. Users get the part of it that `createServer` passes on. */
export interface AssembledServer {
  app: Express;
  rooms: Rooms;
  log: Log;
  listen(): Promise<Addresses>;
  attach(server: Server, path: string): void;
  /** A second call with less time cuts the first one short. */
  close(drainSeconds?: number): Promise<void>;
}

export async function assembleServer(parts: ServerParts): Promise<AssembledServer> {
  const { settings, engine, library, clientFolder = join(PACKAGE_ROOT, "dist", "client") } = parts;
  const log = createLog(settings);
  const metrics = createMetrics(() => rooms.counts());
  const storage = new Storage(locationOf(settings), { retention: settings.limits, log, count: metrics.countStorage });
  await storage.open();
  const archive = new Archive({ engine, library, log }, storage);
  const cluster = await joinCluster(settings, log).catch(async (error: unknown) => {
    await storage.close();
    throw error;
  });
  const journalOptions = { keptSeconds: settings.limits.journalSeconds, log, count: metrics.countJournal };
  const journal = storage.lasts && !parts.development ? new Journal(storage, journalOptions) : undefined;
  const observer = { ...metrics.observer, ...parts.observer };
  const rooms: Rooms = defineRooms({
    games: library,
    engine,
    limits: settings.limits,
    development: parts.development,
    log,
    observer,
    archive,
    readBans: storage.lasts ? () => storage.read("bans") : undefined,
    store: archive,
    journal,
    roundObservers: parts.roundObservers,
  });
  const context: HttpContext = {
    settings,
    engine,
    library,
    rooms,
    archive,
    cluster,
    log,
    clientFolder,
    metrics: { ...metrics, observer },
    requestSource: createRequestSource(settings),
  };
  const app = await createApp(context);
  const sockets = new RoomSockets(context, parts.latency);
  const ownServer = createServer({ keepAliveTimeout: KEEP_ALIVE_MS }, app);
  sockets.attach(ownServer, "/");

  let released: Promise<void> | undefined;
  async function release(): Promise<void> {
    const timeout = sleep(TIMEOUT_MS, undefined, { ref: false });
    rooms.close();
    await Promise.all([Promise.race([matchMaker.gracefullyShutdown(), timeout]), sockets.close(timeout)]);
    ownServer.close().closeAllConnections();
    cluster.close();
    await Promise.race([journal?.close(), sleep(TIMEOUT_MS, undefined, { ref: false })]);
    await storage.close();
  }

  return {
    app,
    rooms,
    log,
    attach(server, path) {
      sockets.attach(server, path);
      logProblems(library, log);
    },
    async listen() {
      const addresses = await listen(ownServer, settings.port, settings.host);
      ownServer.on("error", (err) => log.error({ err }, "Could not accept a connection"));
      context.networkUrl = addresses.networkUrl;
      // Only now, so that they do not hide an error about a busy port.
      if (!parts.development) logProblems(library, log);
      return addresses;
    },
    async close(drainSeconds = settings.drainSeconds) {
      await rooms.handOver();
      const overdue = sleep(drainSeconds * 1000 + TIMEOUT_MS, undefined, { ref: false });
      if (!released) await Promise.race([rooms.drain(drainSeconds), overdue]);
      released ??= release();
      await released;
    },
  };
}

function logProblems(library: Library, log: Log): void {
  for (const [game, problems] of library.broken) {
    log.error({ game }, "A game is broken, and is left out");
    for (const problem of problems) log[isError(problem) ? "error" : "warn"]({ game }, formatDiagnostic(problem));
  }
  for (const [game, warnings] of library.warnings) {
    for (const warning of warnings) log.warn({ game }, formatDiagnostic(warning));
  }
}
