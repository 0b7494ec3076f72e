import { type Client, type Deferred, generateId, matchMaker } from "@colyseus/core";
import { WorkLimitError } from "../../../shared/ecs/work-meter.ts";
import { ClientError } from "../../../shared/protocol/client-error.ts";
import { CLOSE_CODES, type CloseReason, type ErrorCode, errorText } from "../../../shared/protocol/errors.ts";
import type { RoomMode } from "../../../shared/room/match/activity.ts";
import { ReplayMode } from "../../../shared/room/match/replay-show.ts";
import type { RestoredRoom } from "../../../shared/room/match/saved-room.ts";
import type { Member } from "../../../shared/room/members/roster.ts";
import { findGame, findLevel } from "../../../shared/room/ports/lookup.ts";
import type { LoadedReplay } from "../../../shared/room/recording/playback.ts";
import { LiveMode } from "../../../shared/room/room.ts";
import type { RoomJournal } from "../../storage/journal/room-journal.ts";
import { type JoinRequest, tokenHashOf } from "../services/join-request.ts";
import { isSameMetadata, type Listing, type RoomMetadata } from "../services/listing.ts";
import type { OpenRoom, RoomServices } from "../services/room-services.ts";
import { Connection } from "./connection.ts";
import { frameFault, isInput } from "./frames.ts";
import { GuardedRoom } from "./guarded-room.ts";
import { RoomLoop } from "./room-loop.ts";
import { largestState, SyncedRoom } from "./synced-state.ts";

/** How matchmaking describes a new room. */
export interface CreateRoomOptions {
  code: string;
  game: string;
  level: string | undefined;
  /** A replay to show, in place of a game to play. */
  loadedReplay: LoadedReplay | undefined;
  /** A room of an earlier process, to go on with. */
  restored?: RestoredRoom;
  private: boolean;
  lobby: boolean;
  creator: string;
}

type Reserved = matchMaker.ISeatReservation | ErrorCode;

/** Connects a `RoomMode` to Colyseus: its sockets, its state, its listing and its end. */
export abstract class GameRoom extends GuardedRoom<{ state: SyncedRoom; metadata: RoomMetadata }> {
  protected abstract readonly services: RoomServices;
  /** Colyseus builds a room before it says what for, so these are set in `onCreate`. */
  declare mode: RoomMode;
  declare loop: RoomLoop;
  private creator = "";
  private ended = false;
  private journal: RoomJournal | undefined;

  override async onCreate(creation: CreateRoomOptions): Promise<void> {
    const { limits, rooms, log } = this.services;
    this.roomId = creation.code;
    this.creator = creation.creator;
    this.seatReservationTimeout = limits.reservationSeconds;
    const { restored, loadedReplay } = creation;
    this.journal = restored?.journal ?? (loadedReplay ? undefined : this.services.journal?.open());
    try {
      this.mode = this.openMode(creation);
    } catch (err) {
      if (restored) this.journal = undefined;
      this.stop();
      log.error({ room: this.roomId, game: creation.game, err }, "A room could not start its level");
      throw new ClientError("room_crashed");
    }
    this.loop = new RoomLoop(this.services, this.mode, {
      flush: () => this.flush(),
      sweepStaleMembers: () => this.sweepStaleMembers(),
      crash: (error) => this.crash(error),
      overload: (ms) => this.overload(ms),
    });
    const state = new SyncedRoom().assign({ code: creation.code, private: creation.private });
    this.holdState(state, largestState(this.mode.config, limits));
    this.onMessage("*", (client, type, payload) => this.dispatch(this.memberOf(client), type, payload));
    this.flush();
    await this.setPrivate(creation.private);
    rooms.add(this);
    this.keepJournal();
    log.info(this.logFields, restored ? "Room restored" : "Room opened");
    if (restored) this.holdRestoredSeats();
  }

  /** Reserves a place, or says why not. Matchmaking calls it, perhaps from another process. */
  async reserve(listing: Listing, request: JoinRequest): Promise<Reserved> {
    const { reservations, draining } = this.services;
    const spectate = request.spectate ?? false;
    if (draining) return "server_restarting";
    if (this.ended) return "room_not_found";
    if (this.mode.roster.keepsOut(request)) return "removed";
    if (this.mode.vacancies(spectate) <= reservations.inRoom(this.roomId, spectate)) return "room_full";
    if (reservations.exhaustedBy(request.address)) return "too_many_attempts";
    const sessionId = generateId();
    reservations.add(sessionId, this.roomId, request);
    return matchMaker.reserveSeatFor(listing, request, { sessionId }).catch(() => {
      reservations.remove(sessionId);
      return "room_not_found" as const;
    });
  }

  override onJoin(client: Client, request: JoinRequest): void {
    this.services.reservations.remove(client.sessionId);
    if (this.mode.roster.keepsOut(request)) throw new Error(errorText("removed"));
    // The game may have been changed for one with fewer seats since the reservation was made.
    if (this.mode.vacancies(request.spectate ?? false) <= 0) throw new Error(errorText("room_full"));
    if (this.services.draining) throw new Error(errorText("server_restarting"));
    this.change(() => this.mode.join(client.sessionId, request, new Connection(client, this.services)));
    if (this.ended) throw new Error(errorText("room_crashed"));
    this.noteToken(client);
    const { address, playerKey } = request;
    this.services.log.info({ ...this.logFields, player: this.memberOf(client)?.name, address, playerKey }, "Joined");
    // An author who comes back in a new tab should not wait, as a guest, for the seat of the closed one to expire.
    const { members, connections } = this.mode.roster;
    if (this.services.development && connections.length === 1) for (const held of members.values()) held.release?.();
  }

  override onDrop(client: Client): void {
    const member = this.memberOf(client);
    if (!member || this.ended) return;
    // An open socket is dropped only because its token has come back on another.
    if (member.connection?.open) client.leave(CLOSE_CODES.replaced, errorText("replaced"));
    this.change(() => this.mode.drop(member));
    this.holdSeat(member, this.allowReconnection(client, "manual"));
  }

  override onReconnect(client: Client): void {
    const member = this.memberOf(client);
    if (!member) throw new Error(errorText("seat_expired"));
    // The journal has had its last write, and would not know the new token.
    if (this.loop.stopped) throw new Error(errorText("server_restarting"));
    member.release = undefined;
    this.noteToken(client);
    this.change(() => this.mode.rejoin(member, new Connection(client, this.services)));
  }

  override onLeave(client: Client): void {
    const member = this.memberOf(client);
    if (member) this.change(() => this.mode.leave(member));
  }

  override onBeforeShutdown(): void {
    this.end("server_restarting");
  }

  override onDispose(): void {
    super.onDispose();
    this.stop();
    if (this.services.rooms.delete(this)) {
      this.mode.close?.();
      this.services.log.info(this.logFields, "Room closed");
    }
    this.services.onDeparture?.();
  }

  get gameId(): string {
    return this.state.game;
  }

  headcount(): ReturnType<OpenRoom["headcount"]> {
    const { seats, spectators, connections } = this.mode.roster;
    return { players: seats.length, spectators, connected: this.ended ? 0 : connections.length };
  }

  announceRestart(seconds: number): void {
    if (this.ended) return;
    for (const connection of this.mode.roster.connections) connection.send("restarting", { seconds });
    // Locked rooms are left out of the lists of other processes.
    this.lock().catch((err) => this.services.log.warn({ err }, "A room could not be unlisted"));
  }

  reload(): void {
    this.change(() => this.mode.reload?.());
  }

  dismissBanned(): void {
    for (const member of this.mode.roster.members.values())
      if (this.services.bans.covers(member)) this.dismiss(member, "banned");
  }

  /** Closes the room, and tells everyone why. */
  end(reason: CloseReason): void {
    if (this.ended) return;
    this.stop();
    for (const connection of this.mode.roster.connections) {
      connection.release();
      this.close(connection.client, reason);
    }
    this.disconnect(CLOSE_CODES[reason]).catch((err) => this.services.log.error({ err }, "A room failed to close"));
  }

  protected override guardFor(client: Client): (frame: Buffer) => boolean {
    const member = this.memberOf(client);
    const connection = member?.connection;
    const { observer } = this.services;
    return (frame) => {
      if (!connection || member.connection !== connection) return false;
      observer.received?.(frame.length);
      if (!connection.messages.take()) {
        this.dismiss(member, "flooding");
        return false;
      }
      if (isInput(frame)) {
        // Nearly every frame is one, so it is spared Colyseus's routing.
        const fault = this.mode.receiveInput(member, frame.subarray(2), this.loop.ticksDue);
        if (fault) connection.refuse(new ClientError("bad_message", fault));
        return false;
      }
      const fault = frameFault(frame);
      if (fault) connection.refuse(new ClientError("bad_message", fault));
      return fault === undefined;
    };
  }

  private keepJournal(): void {
    if (!this.journal) return;
    this.journal.room = {
      record: () => this.mode.record?.({ code: this.roomId, private: this.state.private, creator: this.creator }),
      suspend: (suspended) => {
        this.loop.stopped = suspended;
      },
      handOver: () => {
        for (const connection of this.mode.roster.connections)
          connection.send("restarting", { seconds: 0, resumes: true });
        this.end("server_restarting");
      },
    };
  }

  private noteToken(client: Client): void {
    const member = this.memberOf(client);
    if (member) member.tokenHash = tokenHashOf(client.reconnectionToken);
  }

  /** The timer is ours because Colyseus would not clear its own when the seat is given up early. */
  private holdSeat(member: Member, held: Deferred<Client>): void {
    const timer = setTimeout(() => member.release?.(), this.services.limits.reconnectSeconds * 1000);
    const settle = () => clearTimeout(timer);
    member.release = () => held.reject(new Error(errorText("seat_expired")));
    held.then(settle, settle);
  }

  private holdRestoredSeats(): void {
    for (const member of this.mode.roster.members.values()) {
      const held = this.allowReturn(member.id, member.tokenHash ?? member.id);
      this.holdSeat(member, held);
      held.catch(() => this.mode.roster.members.has(member.id) && this.change(() => this.mode.leave(member)));
    }
    this.dismissBanned();
  }

  private openMode({ loadedReplay, restored, game, level, lobby }: CreateRoomOptions): RoomMode {
    const { services } = this;
    if (loadedReplay) return new ReplayMode(services, loadedReplay);
    const loaded = restored?.loaded ?? findGame(services.library, game);
    const first = level === undefined ? undefined : findLevel(loaded.game, level);
    const opening = { loaded, level: first, lobby, journalId: this.journal?.id, restored };
    return new LiveMode(services, opening, (member) => this.dismiss(member, "removed"));
  }

  private dispatch(member: Member | undefined, type: string | number, payload: unknown): void {
    if (!member || this.ended) return;
    try {
      const { revision } = this.mode;
      this.mode.onMessage(member, type, payload);
      if (revision !== this.mode.revision) this.flush();
    } catch (error) {
      if (error instanceof ClientError) member.connection?.refuse(error);
      else this.crash(error);
    }
  }

  /** Removes a member for good: no seat is held. */
  private dismiss(member: Member, reason: CloseReason): void {
    const client = member.connection?.client;
    this.change(() => this.mode.leave(member));
    member.release?.();
    if (!client) return;
    this.close(client, reason);
    this.kickClient(member.id, CLOSE_CODES[reason]);
  }

  private close(client: Client, reason: CloseReason): void {
    this.services.observer.refused?.(reason);
    client.leave(CLOSE_CODES[reason], errorText(reason));
  }

  /** Changes who is here or what is played, and shows it at once. Only a room with someone connected is ticked. */
  private change(apply: () => void): void {
    if (this.ended) return;
    try {
      apply();
      this.flush();
    } catch (error) {
      this.crash(error);
      return;
    }
    if (this.mode.roster.connections.length > 0) this.services.ticker.add(this.loop);
    else this.services.ticker.remove(this.loop);
    this.services.onDeparture?.();
  }

  private sweepStaleMembers(): void {
    const { roster, notices } = this.mode;
    for (const member of roster.members.values())
      if (member.connection?.abandoned) this.dismiss(member, "seat_expired");
    for (const notice of notices.splice(0)) this.services.log.warn(this.logFields, notice);
  }

  private flush(): void {
    this.mode.publish(this.state);
    this.broadcastPatch();

    const metadata = { ...this.mode.describe(), creator: this.creator, journal: this.journal?.id };
    if (isSameMetadata(metadata, this.metadata)) return;
    // The room plays on even when the driver, which may be Redis, cannot be reached.
    this.setMetadata(metadata).catch((err) => this.services.log.warn({ err }, "A room's listing was not updated"));
  }

  private crash(err: unknown): void {
    this.services.log.error({ ...this.logFields, err }, "A room stopped on an error");
    this.mode.close?.({ error: err });
    this.end(err instanceof WorkLimitError ? "room_overloaded" : "room_crashed");
  }

  private overload(ms: number): void {
    this.services.log.warn({ ...this.logFields, ms }, "A room kept overrunning its tick and was ended");
    this.end("room_overloaded");
  }

  private stop(): void {
    this.ended = true;
    if (this.journal) this.services.journal?.drop(this.journal);
    // A room that could not start its level has none.
    if (!this.loop) return;
    this.loop.stopped = true;
    this.services.ticker.remove(this.loop);
  }

  private memberOf(client: Client): Member | undefined {
    return this.mode.roster.members.get(client.sessionId);
  }

  private get logFields(): object {
    return { room: this.roomId, game: this.metadata.game, gameLevel: this.metadata.level };
  }
}
