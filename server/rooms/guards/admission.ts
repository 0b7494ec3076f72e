import type { JoinOptions } from "../../../shared/protocol/joining.ts";
import type { Limits } from "../services/context.ts";
import type { Listing } from "../services/listing.ts";
import { ClientError } from "./client-error.ts";

/** Who asks for a place in a room. Only matchmaking writes these, from options that it has checked. */
export interface JoinRequest extends Pick<JoinOptions, "name" | "color" | "spectate"> {
  address: string;
}

interface Reservation {
  room: string;
  request: JoinRequest;
  expiresAt: number;
}

/** The seats of this process that are promised and not yet taken. They lapse with no timer. */
export class Reservations {
  private readonly limits: Limits;
  /** By session id, oldest first. */
  private readonly open = new Map<string, Reservation>();

  constructor(limits: Limits) {
    this.limits = limits;
  }

  add(sessionId: string, room: string, request: JoinRequest): void {
    this.open.set(sessionId, { room, request, expiresAt: performance.now() + this.limits.reservationSeconds * 1000 });
  }

  remove(sessionId: string): void {
    this.open.delete(sessionId);
  }

  /** How many seats, or with `spectate` places to watch from, are promised in a room. */
  inRoom(room: string, spectate: boolean): number {
    return this.count((open) => open.room === room && Boolean(open.request.spectate) === spectate);
  }

  exhaustedBy(address: string): boolean {
    return this.count((open) => open.request.address === address) >= this.limits.reservationsPerAddress;
  }

  private count(matches: (reservation: Reservation) => boolean): number {
    const now = performance.now();
    let count = 0;
    for (const [sessionId, reservation] of this.open) {
      if (reservation.expiresAt <= now) this.open.delete(sessionId);
      else if (matches(reservation)) count++;
    }
    return count;
  }
}

interface CapacityCheck {
  address: string;
  /** The rooms of all processes. */
  listings: Listing[];
  localRooms: number;
  load: number;
}

/** Refuses a new room that would be one too many, for this process or from this address. */
export function admitNewRoom({ address, listings, localRooms, load }: CapacityCheck, limits: Limits): void {
  if (localRooms >= limits.rooms) throw new ClientError("server_busy", `The server is at its ${limits.rooms} rooms.`);
  if (load > limits.load) throw new ClientError("server_busy", "The server is too busy to start another room.");
  if (listings.filter(({ metadata }) => metadata.creator === address).length >= limits.roomsPerAddress) {
    throw new ClientError("too_many_rooms", `One address may have ${limits.roomsPerAddress} rooms open.`);
  }
}
