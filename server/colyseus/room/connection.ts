import type { Duplex } from "node:stream";
import { type Client, ClientState, Protocol } from "@colyseus/core";
import { WebSocket } from "ws";
import type { ClientError } from "../../../shared/protocol/client-error.ts";
import type { ServerMessages } from "../../../shared/protocol/messages.ts";
import { TokenBucket } from "../../../shared/room/ports/token-bucket.ts";
import { socketFrame } from "../services/outbox.ts";
import type { RoomServices } from "../services/room-services.ts";

/** A client with this much unsent is skipped by snapshots: an old one is of no use once a newer one exists. */
const CONGESTED_BYTES = 32 * 1024;
/** How many seconds' worth of messages may come at once, as they do when a stalled connection recovers. */
const BURST_SECONDS = 4;

/** One socket of one member. A reconnection makes a new one. */
export class Connection {
  readonly client: Client;
  readonly messages: TokenBucket;
  /** While this is set, a state patch waits for the next message or a `release`, to leave in the same write. */
  holdsPatch = false;
  private readonly services: RoomServices;
  private readonly socket: WebSocket;
  private readonly stream: Duplex;
  /** Frames that have yet to be written, in one piece. */
  private waiting: Buffer | undefined;
  private readonly openedAt = performance.now();

  constructor(client: Client, services: RoomServices) {
    const { limits, observer } = services;
    this.client = client;
    this.services = services;
    // Not checked with `instanceof`: the transport may have another copy of ws.
    this.socket = client.ref as WebSocket;
    this.stream = Reflect.get(this.socket, "_socket");
    this.messages = new TokenBucket(limits.messagesPerSecond, limits.messagesPerSecond * BURST_SECONDS);

    // All but levels and snapshots leaves through `raw`, state patches too.
    const write = client.raw.bind(client);
    client.raw = (message, options, sent) => {
      if (this.socket.bufferedAmount > limits.backlogBytes) return this.socket.terminate();
      observer.sent?.(message.length);
      const isState = message[0] === Protocol.ROOM_STATE || message[0] === Protocol.ROOM_STATE_PATCH;
      if (isState && this.holdsPatch) return this.hold(socketFrame(message));
      this.release();
      // Colyseus encodes each state into one reused buffer, and ws queues a message without copying it.
      write(isState ? Buffer.from(message) : message, options, sent);
    };
  }

  /** They leave at the end of the tick. Send them only when `ready`. */
  sendBytes(type: number, bytes: Uint8Array): void {
    this.services.observer.sent?.(2 + bytes.length);
    this.hold(socketFrame(bytes, type));
    this.services.outbox.add(this);
  }

  release(): void {
    if (this.waiting && this.open) this.stream.write(this.waiting);
    this.waiting = undefined;
  }

  /** Whether it is worth sending a snapshot now. */
  get ready(): boolean {
    return this.client.state === ClientState.JOINED && this.socket.bufferedAmount < CONGESTED_BYTES;
  }

  get open(): boolean {
    return this.socket.readyState === WebSocket.OPEN;
  }

  /** Colyseus queues all that is sent to a client that has not confirmed its join, and would wait for ever. */
  get abandoned(): boolean {
    const patience = this.services.limits.reservationSeconds * 1000;
    return this.client.state === ClientState.JOINING && performance.now() - this.openedAt > patience;
  }

  send<Type extends keyof ServerMessages>(type: Type, payload: ServerMessages[Type]): void {
    this.client.send<keyof ServerMessages>(type, payload);
  }

  refuse({ code, detail }: ClientError): void {
    this.services.observer.refused?.(code);
    this.send("refused", { code, detail });
  }

  private hold(frame: Buffer): void {
    this.waiting = this.waiting ? Buffer.concat([this.waiting, frame]) : frame;
  }
}
