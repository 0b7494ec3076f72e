import {
  type Client,
  CloseCode,
  ErrorCode as ColyseusError,
  generateId,
  matchMaker,
  ServerError,
} from "@colyseus/core";
import { ClientError } from "../../../shared/protocol/client-error.ts";
import { CLOSE_CODES, type CloseReason, type ErrorCode, errorText } from "../../../shared/protocol/errors.ts";
import type { RoomState } from "../../../shared/protocol/room-state.ts";
import type { JoinRequest } from "../../../shared/room/members/member.ts";
import { Room, type RoomOpening } from "../../../shared/room/room.ts";
import type { RoomJournal } from "../../storage/journal/room-journal.ts";
import { isSameMetadata, type Listing, metadataOf, type RoomMetadata } from "../services/listing.ts";
import { hasReservedTooMany, type RoomServices } from "../services/room-services.ts";
import { tokenHashOf } from "../services/tokens.ts";
import { Connection } from "./connection.ts";
import { frameFault, isConfirmation, isInput } from "./frames.ts";
import { GuardedRoom, type Returning } from "./guarded-room.ts";
import { RoomLoop } from "./room-loop.ts";
import { copyState, largestState, SyncedRoom } from "./synced-state.ts";

export interface CreateRoomOptions extends RoomOpening {
  /** None for a replay, or where rooms are not journaled. */
  journal: RoomJournal | undefined;
}

/** Carries a `Room` over Colyseus: its sockets, its state and its listing. The room makes every decision. */
export abstract class GameRoom extends GuardedRoom<{ state: SyncedRoom; metadata: RoomMetadata }> {
  protected abstract readonly services: RoomServices;
  /** Colyseus builds a room before it says what for, so these are set in `onCreate`. */
  declare room: Room;
  declare loop: RoomLoop;
  declare private creation: Pick<CreateRoomOptions, "creator" | "journal">;
  private readonly connections = new Map<Client, Connection>();

  override async onCreate({ journal, ...opening }: CreateRoomOptions): Promise<void> {
    const { services } = this;
    const { limits, rooms, log } = services;
    this.roomId = opening.code;
    this.creation = { creator: opening.creator, journal };
    this.seatReservationTimeout = limits.reservationSeconds;
    await this.setPrivate(opening.private);
    try {
      const listener = { published: this.publish.bind(this), closed: this.onClosed.bind(this) };
      this.room = new Room(services, listener, opening);
    } catch (err) {
      log.error({ room: this.roomId, game: opening.activity.loaded.game.id, err }, "A room could not start its level");
      throw new ClientError("room_crashed");
    }
    const { room } = this;
    this.loop = new RoomLoop(services, room, this.connections);
    this.holdState(new SyncedRoom(), largestState(opening.activity.loaded.game.config, limits));
    this.onMessage("*", (client, type, payload) =>
      this.ifConnected(client, (peer) => room.receive(peer, type, payload)),
    );
    this.publish(room.state, false);
    room.dismissBanned();
    rooms.add(this);
    if (journal) journal.room = room;
    log.info(room.logFields, "restored" in opening.activity ? "Room restored" : "Room opened");
  }

  /** Reserves a place, or says why not. Matchmaking calls it, perhaps from another process. */
  async reserve(listing: Listing, request: JoinRequest): Promise<matchMaker.ISeatReservation | ErrorCode> {
    if (this.services.draining) return "server_restarting";
    if (hasReservedTooMany(this.services, request.address)) return "too_many_attempts";
    const sessionId = generateId();
    return (
      this.room.reserve(sessionId, request) ??
      matchMaker.reserveSeatFor(listing, request, { sessionId }).catch(() => "room_not_found" as const)
    );
  }

  /** Makes way for a new room, if this one is only waiting for someone to come back. Returns whether it has. */
  closeIfEmpty(): boolean {
    if (this.room.waits.isEmpty) this.room.close("seat_expired");
    return this.room.waits.isEmpty;
  }

  /** The session id that a reconnection token belongs to. Someone who was removed is let in far enough to be told. */
  override checkReconnectionToken(token: string): string {
    const { roster } = this.room;
    const hash = tokenHashOf(token);
    return (roster.withToken(hash) ?? roster.removals.withToken(hash))?.id ?? "";
  }

  override onJoin(client: Client, request: JoinRequest | Returning): void {
    const { room, services } = this;
    const peer = new Connection(client, services, (code) => this.evict(client, code));
    this.connections.set(client, peer);
    let refusal: ErrorCode | undefined;
    if ("token" in request) refusal = room.rejoin(peer, tokenHashOf(request.token));
    else refusal = services.draining ? "server_restarting" : room.join(peer, request);
    // Colyseus logs any other kind of error as a fault.
    if (refusal) throw new ServerError(ColyseusError.APPLICATION_ERROR, errorText(refusal));
  }

  override onLeave(client: Client, code?: number): void {
    this.ifConnected(client, (peer) => {
      this.connections.delete(client);
      if (code === CloseCode.CONSENTED) this.room.leave(peer);
      else this.room.drop(peer);
    });
  }

  override onBeforeShutdown(): void {
    this.room.close("server_restarting");
  }

  override onDispose(): void {
    super.onDispose();
    // The monitor can close a room through Colyseus alone.
    this.room?.close("seat_expired");
  }

  announceRestart(seconds: number): void {
    for (const peer of this.room.roster.peers) peer.send("restarting", { seconds });
    // Locked rooms are left out of the lists of other processes.
    this.lock().catch((err) => this.services.log.warn({ err }, "A room could not be unlisted"));
  }

  protected override replace(client: Client): void {
    this.connections.get(client)?.close("replaced");
  }

  protected override guardFor(client: Client): (frame: Buffer) => boolean {
    const { room, loop } = this;
    const { observer } = this.services;
    const peer = this.connections.get(client);
    return (frame) => {
      const member = peer && room.roster.memberOf(peer);
      if (!member) return false;
      observer.received?.(frame.length);
      if (!peer.messages.take()) {
        room.dismiss(member, "flooding");
        return false;
      }
      if (isInput(frame)) {
        // Nearly every frame is one, so it is spared Colyseus's routing.
        room.receiveInput(peer, frame.subarray(2), loop.ticksDue);
        return false;
      }
      if (isConfirmation(frame)) room.confirm(peer);
      const fault = frameFault(frame);
      if (fault) room.refuse(peer, new ClientError("bad_message", fault));
      return fault === undefined;
    };
  }

  private ifConnected(client: Client, use: (peer: Connection) => void): void {
    const peer = this.connections.get(client);
    if (peer) use(peer);
  }

  private publish(state: RoomState, isRoutine: boolean): void {
    const { room, services, creation } = this;
    copyState(state, this.state);
    this.loop.sendPatch(() => this.broadcastPatch(), isRoutine);
    const metadata = { ...metadataOf(room), creator: creation.creator, journal: creation.journal?.id };
    // The room plays on even when the driver, which may be Redis, cannot be reached.
    if (!isSameMetadata(metadata, this.metadata))
      this.setMetadata(metadata).catch((err) => services.log.warn({ err }, "A room's listing was not updated"));
    if (isRoutine) return;
    if (room.roster.peers.length > 0) services.ticker.add(this.loop);
    else services.ticker.remove(this.loop);
    services.onDeparture?.();
  }

  private onClosed(reason: CloseReason): void {
    const { services, creation } = this;
    if (creation.journal) services.journal?.drop(creation.journal);
    services.ticker.remove(this.loop);
    services.rooms.delete(this);
    services.log.info(this.room.logFields, "Room closed");
    services.onDeparture?.();
    this.disconnect(CLOSE_CODES[reason]).catch((err) => services.log.error({ err }, "A room failed to close"));
  }
}
