import type { CloseReason } from "../../../shared/protocol/errors.ts";
import type { CpuBudget } from "../../../shared/room/ports/cpu-budget.ts";
import type { Bans } from "./bans.ts";
import type { RoomContext } from "./context.ts";
import type { Outbox } from "./outbox.ts";
import type { Reservations } from "./reservations.ts";
import type { Ticker } from "./ticker.ts";

/** What the process may ask of one of its rooms. */
export interface OpenRoom {
  readonly gameId: string;
  /** Who is in it, with those whose place is held. */
  headcount(): { players: number; spectators: number; connected: number };
  /** Switches to the library's latest version of its game. */
  reload(): void;
  /** Tells everyone that the room closes within some seconds, and takes it off the lists. */
  announceRestart(seconds: number): void;
  dismissBanned(): void;
  end(reason: CloseReason): void;
}

/** What the rooms of one process share. */
export interface RoomServices extends RoomContext {
  readonly ticker: Ticker;
  readonly outbox: Outbox;
  readonly cpuBudget: CpuBudget;
  readonly reservations: Reservations;
  readonly bans: Bans;
  readonly rooms: Set<OpenRoom>;
  draining: boolean;
  /** Called whenever a room loses a connection or closes. */
  onDeparture?: () => void;
}
