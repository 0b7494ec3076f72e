import { Client, type Room } from "@colyseus/sdk";
import { errorCodeOf } from "../../../shared/protocol/errors.ts";
import { ROOM_NAME } from "../../../shared/protocol/joining.ts";
import { Failure, TIMEOUT_MS } from "../api/failure.ts";
import { startHeartbeat } from "./heartbeat.ts";
import type { Connection, Transport } from "./transport.ts";

/** The rooms of the server at `url`. */
export function colyseusTransport(url: string): Transport {
  const client = new Client(url);
  return {
    join: (target) =>
      connect(
        target.by === "code"
          ? client.joinById(encodeURIComponent(target.code), target.options)
          : client[target.by](ROOM_NAME, target.options),
      ),
    reconnect: (token) => connect(client.reconnect(token)),
  };
}

/** Gives a join a time limit, and turns whatever goes wrong with it into a code. */
function connect(joining: Promise<Room>): Promise<Connection> {
  return new Promise((resolve, reject) => {
    let late = false;
    const timer = setTimeout(() => {
      late = true;
      reject(new Failure("server_down"));
    }, 2 * TIMEOUT_MS);
    joining
      .then((room) => {
        const connection = connectionTo(room);
        // Leaving would give up a seat that the next attempt is trying to return to.
        if (late) connection.close();
        resolve(connection);
      })
      // Only a refusal that names its code counts. Colyseus gives a handshake that was cut, or that lost a race, the
      // numbers of an expired seat, and a proxy may use the same ones for a server that does not answer.
      .catch((error) => reject(new Failure(errorCodeOf(undefined, error?.message) ?? "server_down")))
      .finally(() => clearTimeout(timer));
  });
}

function connectionTo(room: Room): Connection {
  // The SDK's own retries cannot tell an expired seat from a dead server, and ignore early drops.
  room.reconnection.enabled = false;
  let stopHeartbeat = () => {};
  const end = (givesUpSeat: boolean) => {
    stopHeartbeat();
    room.removeAllListeners();
    // Ignores messages still in flight, since the SDK warns of messages that have no handler.
    room.onMessage("*", () => {});
    if (room.connection.isOpen) void room.leave(givesUpSeat);
  };
  return {
    code: room.roomId,
    sessionId: room.sessionId,
    token: room.reconnectionToken,
    send: (type, payload) => room.send(type, payload),
    sendBytes: (type, bytes) => room.sendBytes(type, bytes),
    onMessage: (type, handle) => room.onMessage(type, handle),
    listen({ onState, onPing, onClose }) {
      room.onStateChange(() => onState(room.state.toJSON()));
      room.onLeave((code, reason) => onClose(errorCodeOf(code, reason)));
      stopHeartbeat = startHeartbeat(room, onPing, onClose);
    },
    close: () => end(false),
    leave: () => end(true),
  };
}
