import type { GameSummary } from "../../../shared/protocol/api.ts";
import type { RoomState } from "../../../shared/protocol/room-state.ts";
import type { Session } from "../../net/session/session.ts";

/** What the parts of the room screen are given. */
export interface InRoom {
  session: Session;
  state: RoomState;
  game: GameSummary;
}
