import type { Duplex } from "node:stream";
import { type Client, ClientState, Protocol } from "@colyseus/core";
import { WebSocket } from "ws";
import type { ServerMessages } from "../../shared/protocol/messages.ts";
import { Allowance } from "./allowance.ts";
import type { RoomContext } from "./context.ts";
import type { Refusal } from "./refusal.ts";

/** A client with this much unsent is skipped by snapshots: an old one is of no use once a newer one exists. */
const CONGESTED_BYTES = 32 * 1024;
/** How many seconds' worth of messages may come at once, as they do when a stalled line clears. */
const BURST_SECONDS = 4;

/** One socket of one member. A reconnection makes a new one. */
export class Connection {
  readonly client: Client;
  readonly messages: Allowance;
  /** While this is set, a state patch waits for the next message or a `release`, to leave in the same write. */
  holdsPatch = false;
  private readonly context: RoomContext;
  private readonly socket: WebSocket;
  private readonly write: Client["raw"];
  private held: Uint8Array | undefined;
  private readonly openedAt = performance.now();

  constructor(client: Client, context: RoomContext) {
    const { limits, observer } = context;
    if (!(client.ref instanceof WebSocket)) throw new Error("Rooms need the transport of @colyseus/ws-transport.");
    this.client = client;
    this.context = context;
    this.socket = client.ref;
    this.messages = new Allowance(limits.messagesPerSecond, limits.messagesPerSecond * BURST_SECONDS);

    // Every frame leaves through `raw`, state patches too.
    this.write = client.raw.bind(client);
    const stream: Duplex = Reflect.get(this.socket, "_socket");
    client.raw = (frame, options, sent) => {
      if (this.socket.bufferedAmount > limits.backlogBytes) return this.socket.terminate();
      observer.sent?.(frame.length);
      // Colyseus encodes each state into one reused buffer, and ws queues a frame without copying it.
      const isState = frame[0] === Protocol.ROOM_STATE || frame[0] === Protocol.ROOM_STATE_PATCH;
      const own = isState ? Buffer.from(frame) : frame;
      stream.cork();
      this.release();
      if (isState && this.holdsPatch) this.held = own;
      else this.write(own, options, sent);
      stream.uncork();
    };
  }

  release(): void {
    if (this.held) this.write(this.held);
    this.held = undefined;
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
    const patience = this.context.limits.reservationSeconds * 1000;
    return this.client.state === ClientState.JOINING && performance.now() - this.openedAt > patience;
  }

  send<Type extends keyof ServerMessages>(type: Type, payload: ServerMessages[Type]): void {
    this.client.send<keyof ServerMessages>(type, payload);
  }

  sendBytes(type: string | number, bytes: Uint8Array): void {
    this.client.sendBytes(type, bytes);
  }

  refuse({ code, detail }: Refusal): void {
    this.context.observer.refused?.(code);
    this.send("refused", { code, detail });
  }
}
