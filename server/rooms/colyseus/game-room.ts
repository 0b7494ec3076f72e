import { isDeepStrictEqual } from "node:util";
import { type Client, generateId, matchMaker } from "@colyseus/core";
import { CLOSE_CODES, type CloseReason, type ErrorCode, errorText } from "../../../shared/protocol/errors.ts";
import { Wire } from "../../../shared/protocol/wire.ts";
import type { Reel } from "../../replay/playback.ts";
import type { Ticket } from "../guards/admission.ts";
import { Refusal } from "../guards/client-error.ts";
import { frameFault, isInput } from "../guards/frames.ts";
import { Pulse } from "../loop/room-loop.ts";
import { findGame } from "../matchmaking/join-options.ts";
import { Table } from "../modes/live-mode.ts";
import { Screening } from "../modes/replay-mode.ts";
import type { Programme } from "../modes/room-mode.ts";
import type { Listing, RoomMetadata } from "../services/listing.ts";
import type { Venue } from "../services/room-services.ts";
import { Connection } from "../session/connection.ts";
import type { Member } from "../session/roster.ts";
import { largestState, SyncedRoom } from "../session/synced-state.ts";
import { GuardedRoom } from "./guarded-room.ts";

/** How matchmaking describes a new room. */
export interface Founding {
  code: string;
  game: string;
  level: string | undefined;
  /** A replay to show, in place of a game to play. */
  reel: Reel | undefined;
  private: boolean;
  creator: string;
}

type Reserved = matchMaker.ISeatReservation | ErrorCode;

/** Joins a programme to Colyseus: its sockets, its state, its listing and its end. */
export abstract class GameRoom extends GuardedRoom<{ state: SyncedRoom; metadata: RoomMetadata }> {
  protected abstract readonly venue: Venue;
  /** Colyseus builds a room before it says what for, so these are set in `onCreate`. */
  declare programme: Programme;
  declare pulse: Pulse;
  private creator = "";
  private ended = false;

  override async onCreate(founding: Founding): Promise<void> {
    const { limits, rooms, log } = this.venue;
    this.roomId = founding.code;
    this.creator = founding.creator;
    this.seatReservationTimeout = limits.reservationSeconds;
    try {
      this.programme = this.openProgramme(founding);
    } catch (err) {
      log.error({ room: this.roomId, game: founding.game, err }, "A room could not start its level");
      throw new Refusal("room_crashed");
    }
    this.pulse = new Pulse(this.venue, this.programme, {
      takeInput: (member, frame) => this.hear(member, Wire.input, frame.subarray(2)),
      flush: () => this.flush(),
      keepHouse: () => this.keepHouse(),
      crash: (error) => this.crash(error),
      overload: (ms) => this.overload(ms),
    });
    const state = new SyncedRoom().assign({ code: founding.code, private: founding.private });
    this.holdState(state, largestState(this.programme.config, limits));
    this.onMessage("*", (client, type, payload) => this.hear(this.memberOf(client), type, payload));
    this.flush();
    await this.setPrivate(founding.private);
    rooms.add(this);
    log.info(this.logFields, "Room opened");
  }

  /** Promises a place, or says why not. Matchmaking calls it, perhaps from another process. */
  async reserve(listing: Listing, ticket: Ticket): Promise<Reserved> {
    const { reservations, draining } = this.venue;
    const spectate = ticket.spectate ?? false;
    if (draining) return "server_restarting";
    if (this.ended) return "room_not_found";
    if (this.programme.vacancies(spectate) <= reservations.inRoom(this.roomId, spectate)) return "room_full";
    if (reservations.exhaustedBy(ticket.address)) return "too_many_attempts";
    const sessionId = generateId();
    reservations.add(sessionId, this.roomId, ticket);
    return matchMaker.reserveSeatFor(listing, ticket, { sessionId }).catch(() => {
      reservations.remove(sessionId);
      return "room_not_found" as const;
    });
  }

  override onJoin(client: Client, ticket: Ticket): void {
    this.venue.reservations.remove(client.sessionId);
    // The game may have been reloaded with fewer seats since the promise was made.
    if (this.programme.vacancies(ticket.spectate ?? false) <= 0) throw new Error(errorText("room_full"));
    if (this.venue.draining) throw new Error(errorText("server_restarting"));
    this.change(() => this.programme.join(client.sessionId, ticket, new Connection(client, this.venue)));
    if (this.ended) throw new Error(errorText("room_crashed"));
    // An author who comes back in a new tab should not wait, as a guest, for the seat of the closed one to lapse.
    const { members, connections } = this.programme.roster;
    if (this.venue.development && connections.length === 1) for (const held of members.values()) held.release?.();
  }

  override onDrop(client: Client): void {
    const member = this.memberOf(client);
    if (!member || this.ended) return;
    // An open socket is dropped only because its token has come back on another.
    if (member.connection?.open) client.leave(CLOSE_CODES.replaced, errorText("replaced"));
    this.change(() => this.programme.drop(member));

    // The timer is ours because Colyseus would not clear its own when the seat is given up early.
    const held = this.allowReconnection(client, "manual");
    const timer = setTimeout(() => member.release?.(), this.venue.limits.reconnectSeconds * 1000);
    const settle = () => clearTimeout(timer);
    member.release = () => held.reject(new Error(errorText("seat_expired")));
    held.then(settle, settle);
  }

  override onReconnect(client: Client): void {
    const member = this.memberOf(client);
    if (!member) throw new Error(errorText("seat_expired"));
    member.release = undefined;
    this.change(() => this.programme.rejoin(member, new Connection(client, this.venue)));
  }

  override onLeave(client: Client): void {
    const member = this.memberOf(client);
    if (member) this.change(() => this.programme.leave(member));
  }

  override onBeforeShutdown(): void {
    this.end("server_restarting");
  }

  override onDispose(): void {
    super.onDispose();
    this.stop();
    if (this.venue.rooms.delete(this)) {
      this.programme.close?.();
      this.venue.log.info(this.logFields, "Room closed");
    }
    this.venue.onDeparture?.();
  }

  reload(): void {
    this.change(() => this.programme.reload?.());
  }

  /** Closes the room, and tells everyone why. */
  end(reason: CloseReason): void {
    if (this.ended) return;
    this.stop();
    for (const { client } of this.programme.roster.connections) this.close(client, reason);
    this.disconnect(CLOSE_CODES[reason]).catch((err) => this.venue.log.error({ err }, "A room failed to close"));
  }

  protected override guardFor(client: Client): (frame: Buffer) => boolean {
    const member = this.memberOf(client);
    const connection = member?.connection;
    const { agenda } = this.pulse;
    const { observer } = this.venue;
    return (frame) => {
      if (!connection || member.connection !== connection) return false;
      observer.received?.(frame.length);
      if (!connection.messages.take()) {
        this.dismiss(member, "flooding");
        return false;
      }
      if (isInput(frame)) {
        // Nearly every frame is one, so it is spared Colyseus's routing.
        agenda.addInput(member, frame);
        return false;
      }
      const fault = frameFault(frame);
      if (fault) connection.refuse(new Refusal("bad_message", fault));
      return fault === undefined;
    };
  }

  private openProgramme({ reel, game, level }: Founding): Programme {
    const { venue } = this;
    if (reel) return new Screening(venue, reel);
    return new Table(venue, findGame(venue.library, game), level, (member) => this.dismiss(member, "removed"));
  }

  private hear(member: Member | undefined, type: string | number, payload: unknown): void {
    if (!member || this.ended) return;
    try {
      const { turns } = this.programme;
      this.programme.hear(member, type, payload);
      if (turns !== this.programme.turns) this.flush();
    } catch (error) {
      if (error instanceof Refusal) member.connection?.refuse(error);
      else this.crash(error);
    }
  }

  /** Puts someone out for good: no seat is held. */
  private dismiss(member: Member, reason: CloseReason): void {
    const client = member.connection?.client;
    this.change(() => this.programme.leave(member));
    member.release?.();
    if (!client) return;
    this.close(client, reason);
    this.kickClient(member.id, CLOSE_CODES[reason]);
  }

  private close(client: Client, reason: CloseReason): void {
    this.venue.observer.refused?.(reason);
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
    if (this.programme.roster.connections.length > 0) this.venue.ticker.add(this.pulse);
    else this.venue.ticker.remove(this.pulse);
    this.venue.onDeparture?.();
  }

  private keepHouse(): void {
    const { roster, notices } = this.programme;
    for (const member of roster.members.values())
      if (member.connection?.abandoned) this.dismiss(member, "seat_expired");
    for (const notice of notices.splice(0)) this.venue.log.warn(this.logFields, notice);
  }

  private flush(): void {
    this.programme.publish(this.state);
    this.broadcastPatch();

    const metadata = { ...this.programme.describe(), creator: this.creator };
    if (isDeepStrictEqual(metadata, this.metadata)) return;
    // The room plays on even when the driver, which may be Redis, cannot be reached.
    this.setMetadata(metadata).catch((err) => this.venue.log.warn({ err }, "A room's listing was not updated"));
  }

  private crash(err: unknown): void {
    this.venue.log.error({ ...this.logFields, err }, "A room stopped on an error");
    this.programme.close?.({ error: err });
    this.end("room_crashed");
  }

  private overload(ms: number): void {
    this.venue.log.warn({ ...this.logFields, ms }, "A room kept overrunning its tick and was ended");
    this.end("room_overloaded");
  }

  private stop(): void {
    this.ended = true;
    // A room that could not start its level has none.
    if (!this.pulse) return;
    this.pulse.stopped = true;
    this.venue.ticker.remove(this.pulse);
  }

  private memberOf(client: Client): Member | undefined {
    return this.programme.roster.members.get(client.sessionId);
  }

  private get logFields(): object {
    return { room: this.roomId, game: this.metadata.game, gameLevel: this.metadata.level };
  }
}
