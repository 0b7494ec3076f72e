import type { Ports, RoomObserver } from "../../../shared/room/ports/ports.ts";
import type { Room } from "../../../shared/room/room.ts";
import type { Library } from "../../content/library.ts";
import type { Archive } from "../../storage/archive.ts";
import type { Journal } from "../../storage/journal/journal.ts";
import type { Bans, ReadBans } from "./bans.ts";
import type { NodePorts } from "./node-ports.ts";
import type { Outbox } from "./outbox.ts";
import type { Ticker, TickerObserver } from "./ticker.ts";

/** Receives what rooms measure. The tick calls it, so each method must be quick. */
export interface RoomMetrics extends RoomObserver, TickerObserver {
  /** One room's tick, from applying inputs to sending snapshots. */
  roomTicked?(ms: number): void;
  sent?(bytes: number): void;
  received?(bytes: number): void;
}

/** All that rooms need from the server around them. */
export interface RoomContext extends Omit<Ports, keyof NodePorts> {
  games: Library;
  observer: RoomMetrics;
  archive: Archive;
  /** None where no database outlives the process. */
  readBans?: ReadBans;
  /** None where no database outlives the process, or under `romp dev`. */
  journal?: Journal;
}

export interface OpenRoom {
  readonly room: Room;
  /** Tells everyone that the room closes within some seconds, and takes it off the lists. */
  announceRestart(seconds: number): void;
}

/** What the rooms of one process share. */
export interface RoomServices extends RoomContext, NodePorts {
  readonly ticker: Ticker;
  readonly outbox: Outbox;
  readonly bans: Bans;
  readonly rooms: Set<OpenRoom>;
  draining: boolean;
  /** Called whenever a room may have lost a connection. */
  onDeparture?: () => void;
}

/** Whether an address has reserved as many seats in this process as it may, and not taken them. */
export function hasReservedTooMany({ rooms, limits }: RoomServices, address: string): boolean {
  const reservations = [...rooms].flatMap(({ room }) => [...room.waits.reservations.values()]);
  return reservations.filter(({ request }) => request.address === address).length >= limits.reservationsPerAddress;
}
