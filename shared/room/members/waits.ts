import type { Ports } from "../ports/ports.ts";
import type { JoinRequest, Member } from "./member.ts";
import type { Roster } from "./roster.ts";

/** Whom a room waits for, and how long. One timer serves them all, so a room with no connection needs no ticks. */
export class Waits {
  /** By session id: those who have been promised a place, and have yet to connect. */
  readonly reservations = new Map<string, { request: JoinRequest; until: number }>();
  /** Until then, the room stays open with no one in it. */
  private staysOpenUntil: number;
  private cancelTimer = (): void => {};

  constructor(
    private readonly ports: Pick<Ports, "clock" | "limits">,
    private readonly roster: Roster,
    private readonly room: { isInLobby(): boolean; onDeadline(): void },
  ) {
    this.staysOpenUntil = this.inSeconds(ports.limits.reservationSeconds);
  }

  get isEmpty(): boolean {
    return this.roster.members.length + this.reservations.size === 0;
  }

  /** No one is here, and no one is expected any more. */
  get isOver(): boolean {
    return this.isEmpty && this.ports.clock.now() >= this.staysOpenUntil;
  }

  reserve(id: string, request: JoinRequest): void {
    this.reservations.set(id, { request, until: this.inSeconds(this.ports.limits.reservationSeconds) });
    this.setTimer();
  }

  /** How many seats, or with `spectate` places to watch from, are promised to people who have none held. */
  promised(spectate: boolean): number {
    return [...this.reservations.values()].filter(
      ({ request }) => Boolean(request.spectate) === spectate && !this.roster.heldFor(request),
    ).length;
  }

  /** Call when a connection ends. Only a lobby waits for someone who has left it. */
  noteDeparture(): void {
    this.staysOpenUntil = this.inSeconds(this.room.isInLobby() ? this.ports.limits.lobbySeconds : 0);
  }

  /** Drops the reservations whose time is up, and returns the members whose time is. */
  expire(): Member[] {
    const now = this.ports.clock.now();
    for (const [id, { until }] of this.reservations) if (until <= now) this.reservations.delete(id);
    return this.roster.members.filter((member) => this.deadlineOf(member) <= now);
  }

  /** Call after each change of members or of stage. */
  setTimer(): void {
    const { clock } = this.ports;
    const reserved = [...this.reservations.values()].map(({ until }) => until);
    const held = this.roster.members.map((member) => this.deadlineOf(member));
    const next = this.isEmpty ? this.staysOpenUntil : Math.min(...reserved, ...held);
    this.stop();
    if (Number.isFinite(next)) this.cancelTimer = clock.after(next - clock.now(), this.room.onDeadline);
  }

  stop(): void {
    this.cancelTimer();
  }

  /** The host of a lobby is waited for longest, since they may be in another app, sending the link. */
  private deadlineOf(member: Member): number {
    const { presence } = member;
    const { reservationSeconds, reconnectSeconds, lobbySeconds } = this.ports.limits;
    if (presence.is === "connected") return Number.POSITIVE_INFINITY;
    if (presence.is === "joining") return presence.since + reservationSeconds * 1000;
    const hostsLobby = member === this.roster.host && this.room.isInLobby();
    return presence.since + Math.max(reconnectSeconds, hostsLobby ? lobbySeconds : 0) * 1000;
  }

  private inSeconds(seconds: number): number {
    return this.ports.clock.now() + seconds * 1000;
  }
}
