import { PLAYER_COLORS } from "../../../shared/protocol/joining.ts";
import type { TokenBucket } from "../../process/token-bucket.ts";
import type { JoinRequest } from "../guards/join-request.ts";
import type { Connection } from "./connection.ts";

/** A player or a spectator, from joining until leaving for good. */
export interface Member {
  /** The Colyseus session id. */
  readonly id: string;
  /** The hash of their player token, if they sent one. No client is ever told it. */
  readonly playerKey: string | undefined;
  name: string;
  color: string;
  /** None for a spectator. */
  seat: number | undefined;
  /** None while the place is held for a reconnection. */
  connection: Connection | undefined;
  /** Their page is still loading, or has a dialog open. */
  busy?: boolean;
  chatBucket?: TokenBucket;
  profileBucket?: TokenBucket;
  /** While the place is held: gives it up. */
  release?: () => void;
}

/** Who is in a room, in which seat, and who is the host. */
export class Roster {
  /** By session id, longest present first. */
  readonly members = new Map<string, Member>();
  host: Member | undefined;

  get seats(): number[] {
    return [...this.members.values()].flatMap((member) => member.seat ?? []);
  }

  /** The colours that players use. */
  get colors(): string[] {
    return [...this.members.values()].filter((member) => member.seat !== undefined).map(({ color }) => color);
  }

  get spectators(): number {
    return this.members.size - this.seats.length;
  }

  get connections(): Connection[] {
    return [...this.members.values()].map((member) => member.connection).filter((known) => known !== undefined);
  }

  inSeat(seat: number): Member | undefined {
    return [...this.members.values()].find((member) => member.seat === seat);
  }

  add(id: string, request: JoinRequest, connection: Connection): Member {
    const seat = request.spectate ? undefined : this.freeSeat();
    const name = request.name || (seat === undefined ? "Spectator" : `Player ${seat + 1}`);
    const member = { id, playerKey: request.playerKey, name, color: this.freeColor(request.color), seat, connection };
    this.members.set(id, member);
    this.host ??= member;
    return member;
  }

  /** The host's role passes to whoever has been here longest, and rather to a connected player than to anyone else. */
  remove(member: Member): void {
    this.members.delete(member.id);
    if (member !== this.host) return;
    const rest = [...this.members.values()];
    const connected = rest.filter((other) => other.connection);
    this.host = connected.find((other) => other.seat !== undefined) ?? connected[0] ?? rest[0];
  }

  /** For a game reloaded with fewer seats: those beyond the last move down, or else watch. */
  fitInto(maxPlayers: number): void {
    for (const member of this.members.values()) {
      if (member.seat === undefined || member.seat < maxPlayers) continue;
      const free = this.freeSeat();
      member.seat = free < maxPlayers ? free : undefined;
    }
  }

  private freeSeat(): number {
    const taken = new Set(this.seats);
    let seat = 0;
    while (taken.has(seat)) seat++;
    return seat;
  }

  private freeColor(wanted: string | undefined): string {
    const worn = this.colors;
    const free = [wanted, ...PLAYER_COLORS].find((color) => color && !worn.includes(color));
    return free ?? wanted ?? paletteColor(worn.length);
  }
}

export function paletteColor(index: number): string {
  return PLAYER_COLORS.at(index % PLAYER_COLORS.length) ?? PLAYER_COLORS[0];
}
