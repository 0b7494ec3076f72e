// Every use of the private members of Colyseus and ws is in this file.
import type { Duplex } from "node:stream";
import { type Client, Room } from "@colyseus/core";
import { Encoder } from "@colyseus/schema";
import { ClientError } from "../../../shared/protocol/client-error.ts";

/** The longest that a Node timer can wait, in ms. */
const NEVER = 2 ** 31 - 1;

/** What `onJoin` is given for a client that reconnects. */
export interface Returning {
  token: string;
}

/** A Colyseus room with its defaults corrected. */
export abstract class GuardedRoom<Options extends { state: object; metadata: object }> extends Room<Options> {
  /** Rooms send patches from their own tick. With `null` here, Colyseus would run a 60 Hz timer for each room. */
  override patchRate = NEVER;

  /** A Romp room decides for itself when it closes. */
  override autoDispose = false;

  constructor() {
    super();
    // Colyseus has no hook that runs before it decodes a frame. It binds this method once for each socket.
    const bind = (_room: Room, client: Client) => {
      const admits = this.guardFor(client);
      const handle = Reflect.get(Room.prototype, "_onMessage").bind(this, client);
      return (frame: Buffer) => admits(frame) && handle(frame);
    };
    Reflect.set(this, "_onMessage", { bind });
  }

  /** Only Colyseus's own matchmaking calls this, and that would go around every limit. */
  static override async onAuth(): Promise<never> {
    throw new ClientError("bad_request", "Join through Romp's matchmaking route.");
  }

  /**
   * Returns the filter for a client that has just joined or come back. It decides whether Colyseus handles each frame.
   */
  protected abstract guardFor(client: Client): (frame: Buffer) => boolean;

  /** Closes a client whose session id is about to be taken by a newer socket. */
  protected abstract replace(client: Client): void;

  /**
   * Colyseus asks this just before a socket joins. Its own reconnections give a seat up when one is cut short, and
   * cannot span processes, so a client with a good token is given a reservation here, and joins like any other.
   */
  override hasReservedSeat(sessionId: string, token?: string): boolean {
    if (!token) return super.hasReservedSeat(sessionId);
    if (!sessionId || this.checkReconnectionToken(token) !== sessionId) return false;
    const earlier = this.clients.get(sessionId);
    if (earlier) this.replace(earlier);
    Reflect.get(this, "_reservedSeats")[sessionId] = [{ token } satisfies Returning, undefined, false, false];
    Reflect.get(this, "_listing").clients++;
    return true;
  }

  /** Has Colyseus forget a client now, and not when its socket has finished closing. */
  protected evict(client: Client, closeCode: number): void {
    if (this.clients.get(client.sessionId) === client) this.kickClient(client.sessionId, closeCode);
  }

  /** A state that outgrows its buffer is encoded twice, with a warning, for every client that joins. */
  protected holdState(state: this["state"], expectedBytes: number): void {
    const usual = Encoder.BUFFER_SIZE;
    Encoder.BUFFER_SIZE = Math.max(usual, expectedBytes);
    this.state = state;
    Encoder.BUFFER_SIZE = usual;
  }

  /** Colyseus would keep a closed room until its untaken seats have expired, and a shutdown waiting for it. */
  override disconnect(closeCode?: number): Promise<unknown> {
    const closed = super.disconnect(closeCode);
    setImmediate(() => Reflect.get(this, "_events").emit("dispose"));
    return closed;
  }

  /** Colyseus leaves the timers of untaken seats running, and they would keep a stopping process alive. */
  override onDispose(): void {
    const timers: Record<string, NodeJS.Timeout> = Reflect.get(this, "_reservedSeatTimeouts");
    for (const timer of Object.values(timers)) clearTimeout(timer);
  }
}

/** The TCP stream under a client's WebSocket. */
export const streamOf = (client: Client): Duplex => Reflect.get(client.ref, "_socket");

/** Sends all that Colyseus writes to a client, state patches too, through `intercept`. */
export function interceptWrites(
  client: Client,
  intercept: (message: Uint8Array, write: (message: Uint8Array) => void) => void,
): void {
  const raw = client.raw.bind(client);
  client.raw = (message, options, sent) => intercept(message, (passed) => raw(passed, options, sent));
}
