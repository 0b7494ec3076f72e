import type { Limits } from "../../../shared/room/ports/limits.ts";
import type { JoinRequest } from "./join-request.ts";

interface Reservation {
  room: string;
  request: JoinRequest;
  expiresAt: number;
}

/** The seats of this process that are reserved and not yet taken. They expire with no timer. */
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

  /** How many seats, or with `spectate` places to watch from, are reserved in a room. */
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
