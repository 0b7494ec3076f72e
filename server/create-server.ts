import type { RequestListener, Server } from "node:http";
import { createEngine, type Plugin } from "../shared/simulation/engine/engine.ts";
import { assembleServer } from "./assemble-server.ts";
import { openGames } from "./content/open-games.ts";
import { readSettings, type SettingsInput } from "./operations/settings.ts";

/** The flags of `romp serve`, in camel case. With no `data` or `database`, replays and records are kept in memory. */
export interface ServerOptions extends SettingsInput {
  /** Each is a game's folder or a folder of games. Default: the bundled games. */
  games?: string[];
  plugins?: Plugin[];
}

export interface RompServer {
  /** Serves on the options' port and host, and gives the address to open. */
  listen(): Promise<string>;
  /** In place of `listen`: the client, the API and matchmaking, for `app.use(path, romp.handler)`. */
  handler: RequestListener;
  /** Goes with `handler`: takes the rooms' WebSockets from your HTTP server, under the same path. */
  attach(server: Server, path?: string): void;
  /** Stops joins, hands over the rooms that have a journal, drains the rest for `drainSeconds`, and frees everything. */
  close(): Promise<void>;
}

/** Loads the games and starts matchmaking. A process runs one server at a time. */
export async function createServer({ games = [], plugins = [], ...options }: ServerOptions = {}): Promise<RompServer> {
  const settings = readSettings(options);
  const engine = createEngine(plugins);
  const server = await assembleServer({ settings, engine, library: openGames(games, engine) });
  return {
    listen: async () => (await server.listen()).url,
    handler: server.app,
    attach: (httpServer, path = "/") => server.attach(httpServer, path),
    close: () => server.close(),
  };
}
