import type { Engine } from "../../shared/simulation/engine/engine.ts";
import type { Cluster } from "../cluster/cluster.ts";
import type { Rooms } from "../colyseus/define.ts";
import type { Library } from "../content/library.ts";
import type { Metrics } from "../operations/metrics.ts";
import type { Settings } from "../operations/settings.ts";
import type { Log } from "../process/log.ts";
import type { Archive } from "../storage/archive.ts";
import type { RequestSource } from "./request-source.ts";

/** All that routes and sockets need from the server around them. */
export interface HttpContext {
  settings: Settings;
  engine: Engine;
  library: Library;
  rooms: Rooms;
  archive: Archive;
  cluster: Cluster;
  metrics: Metrics;
  log: Log;
  requestSource: RequestSource;
  /** The built client. */
  clientFolder: string;
  /** Where others on the local network reach this server, once it listens there. */
  networkUrl?: string;
}
