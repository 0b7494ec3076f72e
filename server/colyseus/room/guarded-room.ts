import { type Client, type Deferred, generateId, matchMaker, Room } from "@colyseus/core";
import { Encoder } from "@colyseus/schema";
import { ClientError } from "../../../shared/protocol/client-error.ts";
import { tokenHashOf } from "../services/join-request.ts";

/** The longest that a Node timer can wait, in ms. */
const NEVER = 2 ** 31 - 1;

/** A Colyseus room with its defaults corrected. Every use of Colyseus's private members is in this file. */
export abstract class GuardedRoom<Options extends { state: object; metadata: object }> extends Room<Options> {
  /** Rooms send patches from their own tick. With `null` here, Colyseus would run a 60 Hz timer for each room. */
  override patchRate = NEVER;

  /** From the hash of a token that an earlier process gave out, to the token under which its seat is held here. */
  private readonly standInTokens = new Map<string, string>();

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

  /** The SDK's own retry would otherwise wait until the old socket fails its heartbeats. */
  override hasReservedSeat(sessionId: string, token?: string): boolean {
    if (token && this.clients.get(sessionId)?.reconnectionToken === token) this.checkReconnectionToken(token);
    return super.hasReservedSeat(sessionId, token);
  }

  /** As `allowReconnection`, for a client of an earlier process. Colyseus calls no `onLeave` for it. */
  protected allowReturn(sessionId: string, tokenHash: string): Deferred<Client> {
    const reconnectionToken = generateId();
    const held = this.allowReconnection({ sessionId, reconnectionToken } as Client, "manual");
    const count = (clients: number) => {
      Reflect.get(this, "_listing").clients += clients;
      matchMaker.stats.local.ccu += clients;
    };
    const settle = () => this.standInTokens.delete(tokenHash);
    this.standInTokens.set(tokenHash, reconnectionToken);
    count(1);
    held.then(settle, settle);
    held.catch(() => count(-1));
    return held;
  }

  override checkReconnectionToken(token: string): string {
    const standIn = this.standInTokens.get(tokenHashOf(token));
    const reconnections: Record<string, [string, Deferred]> = Reflect.get(this, "_reconnections");
    if (standIn && !reconnections[token]) {
      reconnections[token] = reconnections[standIn];
      const forget = () => delete reconnections[token];
      reconnections[token][1].then(forget, forget);
    }
    return super.checkReconnectionToken(token);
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
