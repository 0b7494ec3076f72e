import type { Duplex } from "node:stream";
import { type Client, ClientState, Protocol } from "@colyseus/core";
import { WebSocket } from "ws";
import { CLOSE_CODES, type CloseReason, errorText } from "../../../shared/protocol/errors.ts";
import type { ServerMessages } from "../../../shared/protocol/messages.ts";
import type { Peer } from "../../../shared/room/ports/ports.ts";
import { TokenBucket } from "../../../shared/room/ports/token-bucket.ts";
import { socketFrame } from "../services/outbox.ts";
import type { RoomServices } from "../services/room-services.ts";
import { tokenHashOf } from "../services/tokens.ts";
import { interceptWrites, streamOf } from "./guarded-room.ts";

/** A client with this much unsent is skipped by snapshots: an old one is of no use once a newer one exists. */
const CONGESTED_BYTES = 32 * 1024;
/** How many seconds' worth of messages may come at once, as they do when a stalled connection recovers. */
const BURST_SECONDS = 4;

/** A room's peer over a WebSocket. */
export class Connection implements Peer {
  readonly id: string;
  readonly tokenHash: string;
  readonly messages: TokenBucket;
  /** While this is set, a state patch waits for the next message or a `flush`, to leave in the same write. */
  holdsPatch = false;
  private readonly socket: WebSocket;
  private readonly stream: Duplex;
  /** Frames that have yet to be written, in one piece. */
  private waiting: Buffer | undefined;

  constructor(
    private readonly client: Client,
    private readonly services: RoomServices,
    private readonly evict: (closeCode: number) => void,
  ) {
    const { limits, observer, clock } = services;
    this.id = client.sessionId;
    this.tokenHash = tokenHashOf(client.reconnectionToken);
    // Not checked with `instanceof`: the transport may have another copy of ws.
    this.socket = client.ref as WebSocket;
    this.stream = streamOf(client);
    this.messages = new TokenBucket(clock, limits.messagesPerSecond, limits.messagesPerSecond * BURST_SECONDS);

    interceptWrites(client, (message, write) => {
      if (this.socket.bufferedAmount > limits.backlogBytes) return this.socket.terminate();
      observer.sent?.(message.length);
      const isState = message[0] === Protocol.ROOM_STATE || message[0] === Protocol.ROOM_STATE_PATCH;
      if (isState && this.holdsPatch) return this.hold(socketFrame(message));
      this.flush();
      // Colyseus encodes each state into one reused buffer, and ws queues a message without copying it.
      write(isState ? Buffer.from(message) : message);
    });
  }

  /** The bytes leave at the end of the tick. Send them only when `ready`. */
  sendBytes(type: number, bytes: Uint8Array): void {
    this.services.observer.sent?.(2 + bytes.length);
    this.hold(socketFrame(bytes, type));
    this.services.outbox.add(this);
  }

  flush(): void {
    if (this.waiting && this.socket.readyState === WebSocket.OPEN) this.stream.write(this.waiting);
    this.waiting = undefined;
  }

  get ready(): boolean {
    return this.client.state === ClientState.JOINED && this.socket.bufferedAmount < CONGESTED_BYTES;
  }

  send<Type extends keyof ServerMessages>(type: Type, payload: ServerMessages[Type]): void {
    this.client.send<keyof ServerMessages>(type, payload);
  }

  close(reason: CloseReason): void {
    this.flush();
    this.services.observer.refused?.(reason);
    this.client.leave(CLOSE_CODES[reason], errorText(reason));
    this.evict(CLOSE_CODES[reason]);
  }

  private hold(frame: Buffer): void {
    this.waiting = this.waiting ? Buffer.concat([this.waiting, frame]) : frame;
  }
}
