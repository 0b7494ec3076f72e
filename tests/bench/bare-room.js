// The yardstick for a server's capacity: a Colyseus room with no game, which takes one input message a client a tick
// and synchronizes two numbers a player.
import { createServer } from "node:http";
import { Room, Server } from "@colyseus/core";
import { schema, t } from "@colyseus/schema";
import { WebSocketTransport } from "@colyseus/ws-transport";

const Dot = schema({ x: t.number(), y: t.number() }, "Dot");
const State = schema({ dots: t.map(Dot) }, "State");

class BareRoom extends Room {
  maxClients = 8;
  state = new State();

  onCreate() {
    this.onMessage(0, (client, input) => {
      client.userData = input;
    });
    this.setFixedTimestep(() => {
      for (const { sessionId, userData } of this.clients) this.state.dots.get(sessionId).x += userData ?? 0;
    }, 60);
  }

  onJoin({ sessionId }) {
    this.state.dots.set(sessionId, new Dot().assign({ x: 0, y: 0 }));
  }
}

const http = createServer();
const server = new Server({ transport: new WebSocketTransport({ server: http }), greet: false });
server.define("bare", BareRoom);
await server.listen(0, "127.0.0.1");
process.on("message", () => process.send(process.cpuUsage()));
process.on("disconnect", () => process.exit());
process.send(http.address().port);
