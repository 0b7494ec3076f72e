import type { IncomingMessage, Server } from "node:http";
import type { Duplex } from "node:stream";
import { createAuthContext } from "@colyseus/core";
import { WebSocketTransport } from "@colyseus/ws-transport";
import { WebSocket } from "ws";
import { CLOSE_CODES, errorText } from "../../shared/protocol/errors.ts";
import type { HttpContext } from "./context.ts";
import { delayTraffic } from "./latency.ts";

// Colyseus reads the global when a player reconnects, and Node 20 has none.
Object.assign(globalThis, { WebSocket: globalThis.WebSocket ?? WebSocket });

/** `/<process id>/<room code>?…`, as the SDK builds it. */
const ROOM_PATH = /^\/[\w-]+\/[A-Z\d]+\?(.*&)?sessionId=/;

/** Pings and pongs never reach a room, so its limit on messages does not see them. The server pings every 3 s. */
const CONTROL_FRAMES_PER_SECOND = 50;

/** Colyseus's transport, with Romp deciding which upgrades it gets. */
export class RoomSockets extends WebSocketTransport {
  readonly #context: HttpContext;
  readonly #latency: number;
  readonly #detachers: (() => void)[] = [];

  /** `latency` is a round trip to simulate, in ms. */
  constructor(context: HttpContext, latency = 0) {
    super({ noServer: true, maxPayload: context.settings.limits.messageBytes });
    this.#context = context;
    this.#latency = latency;
    this.autoTerminateUnresponsiveClients(this.pingIntervalMS, this.pingMaxRetries);
  }

  /** Takes the server's upgrades for rooms under `path`, and leaves the rest to its other listeners. */
  attach(server: Server, path: string): void {
    const prefix = path.replace(/^\/?/, "/").replace(/\/$/, "");
    const onUpgrade = (request: IncomingMessage, socket: Duplex, head: Buffer) => {
      const { url = "" } = request;
      if (url.startsWith(prefix) && ROOM_PATH.test(url.slice(prefix.length))) this.#upgrade(request, socket, head);
      else if (server.listenerCount("upgrade") === 1) rejectUpgrade(socket, "404 Not Found");
    };
    server.on("upgrade", onUpgrade);
    this.#detachers.push(() => server.off("upgrade", onUpgrade));
  }

  /** Gives each socket until `deadline` to finish its closing handshake. */
  async close(deadline: Promise<unknown>): Promise<void> {
    for (const detach of this.#detachers) detach();
    clearInterval(this.pingInterval);
    for (const client of this.wss.clients) client.close(CLOSE_CODES.server_restarting, errorText("server_restarting"));
    await Promise.race([new Promise((resolve) => this.wss.close(resolve)), deadline]);
    for (const client of this.wss.clients) client.terminate();
  }

  #upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void {
    const { requestSource, settings, metrics } = this.#context;
    // A process with a host name of its own is always another origin than the page. The seat's token still guards it.
    const hasOwnHost = /^[^/]/.test(settings.publicAddress ?? "");
    if (!hasOwnHost && !requestSource.isAllowed(request)) {
      metrics.observer.refused?.("bad_request");
      rejectUpgrade(socket, "403 Forbidden");
      return;
    }
    this.wss.handleUpgrade(request, socket, head, (client) => {
      if (this.#latency > 0) delayTraffic(client, socket, this.#latency / 2);
      // Colyseus would believe X-Forwarded-For from anyone.
      const context = createAuthContext({ headers: {}, remoteAddress: requestSource.address(request) });
      const url = new URL(`ws://server${request.url}`);
      void this.onConnection(Object.assign(client, { pingCount: 0 }), request, { url, context });
      this.#guard(client);
    });
  }

  #guard(client: WebSocket): void {
    const { metrics, log } = this.#context;
    // ws closes the socket itself after an oversized or malformed frame. Colyseus would log a stack for each.
    client.removeAllListeners("error").on("error", (error) => {
      metrics.observer.refused?.("bad_message");
      log.debug({ reason: error.message }, "Closed a socket");
    });

    let frames = 0;
    let countingSince = 0;
    const countFrame = () => {
      const now = performance.now();
      if (now - countingSince > 1000) [frames, countingSince] = [0, now];
      if (++frames !== CONTROL_FRAMES_PER_SECOND) return;
      metrics.observer.refused?.("flooding");
      client.terminate();
    };
    client.on("ping", countFrame).on("pong", countFrame);
  }
}

function rejectUpgrade(socket: Duplex, status: string): void {
  socket.on("error", () => socket.destroy());
  socket.end(`HTTP/1.1 ${status}\r\nConnection: close\r\nContent-Length: 0\r\n\r\n`, () => socket.destroy());
}
