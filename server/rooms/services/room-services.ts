import type { CpuBudget } from "../../process/cpu-budget.ts";
import type { GameRoom } from "../colyseus/game-room.ts";
import type { Reservations } from "../guards/admission.ts";
import type { RoomContext } from "./context.ts";
import type { Outbox } from "./outbox.ts";
import type { Ticker } from "./ticker.ts";

/** What the rooms of one process share. */
export interface RoomServices extends RoomContext {
  readonly ticker: Ticker;
  readonly outbox: Outbox;
  readonly cpuBudget: CpuBudget;
  readonly reservations: Reservations;
  readonly rooms: Set<GameRoom>;
  draining: boolean;
  /** Called whenever a room loses a connection or closes. */
  onDeparture?: () => void;
}
