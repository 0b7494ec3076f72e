import type { ErrorCode } from "../../../shared/protocol/errors.ts";
import type { JoinOptions } from "../../../shared/protocol/joining.ts";
import type { RoomState } from "../../../shared/protocol/room-state.ts";

export type JoinTarget =
  { by: "joinOrCreate" | "create"; options: JoinOptions } | { by: "code"; code: string; options: JoinOptions };

/** A way to reach rooms. It rejects with a `Failure`, which is `server_down` when no answer came. */
export interface Transport {
  join(target: JoinTarget): Promise<Connection>;
  /** Returns to the seat of an earlier connection, by that connection's token. */
  reconnect(token: string): Promise<Connection>;
}

/** Messages to and from a room. What is sent after the connection has closed is lost. */
export interface Channel {
  send(type: string | number, payload?: unknown): void;
  sendBytes(type: number, bytes: Uint8Array): void;
  /** Returns how to stop listening. */
  onMessage<Payload>(type: string | number, handle: (payload: Payload) => void): () => void;
}

export interface Connection extends Channel {
  readonly code: string;
  readonly sessionId: string;
  readonly token: string;
  listen(events: ConnectionEvents): void;
  /** Ends the connection, and the room holds the seat. No event or message follows. */
  close(): void;
  /** As `close`, but gives up the seat. */
  leave(): void;
}

export interface ConnectionEvents {
  onState(state: RoomState): void;
  /** A round trip has been measured. */
  onPing(ms: number): void;
  /** With a code, the room has ended the connection. With none, it was lost. */
  onClose(code?: ErrorCode): void;
}
