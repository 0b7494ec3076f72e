import type { Connection } from "../../../server/colyseus/room/connection.ts";
import type { SyncedRoom } from "../../../server/colyseus/room/synced-state.ts";
import type { JoinRequest } from "../../../server/colyseus/services/join-request.ts";
import type { RoomMetadata } from "../../../server/colyseus/services/listing.ts";
import type { RoomRecord } from "../../../server/storage/journal/room-journal.ts";
import type { Config } from "../../format/config.ts";
import type { Member, Roster } from "../members/roster.ts";

/** What goes on in a room, apart from Colyseus: a game being played, or a replay being watched. */
export interface RoomMode {
  readonly roster: Roster;
  readonly config: Config;
  /** Rises with each change that clients must be sent at once, such as a new world or phase. */
  readonly revision: number;
  /** The world's warnings, for the room to take out and log. */
  readonly notices: string[];
  /** How many more ticks it takes to bring someone a snapshot. Given this, the room runs them together. */
  readonly ticksToSnapshot?: number;

  /** How many more players, or with `spectate` spectators, there is room for. */
  vacancies(spectate: boolean): number;
  join(id: string, request: JoinRequest, connection: Connection): void;
  drop(member: Member): void;
  rejoin(member: Member, connection: Connection): void;
  leave(member: Member): void;
  /** Queues input, to count from the tick `delay` after the next. Returns what is wrong with it, if anything. */
  receiveInput(sender: Member, bytes: Uint8Array, delay: number): string | undefined;
  /** Acts on any other message, or throws a `ClientError`. */
  onMessage(sender: Member, type: string | number, payload: unknown): void;

  /** Returns whether the world ran a tick whose effects have yet to be collected. */
  tick(): boolean;
  stream(stepped: boolean): void;
  publish(state: SyncedRoom): void;
  describe(): Omit<RoomMetadata, "creator">;

  /** The room for its journal, unless it could not be restored from that. */
  record?(room: { code: string; private: boolean; creator: string }): RoomRecord | undefined;
  /** The library has a new version of the game, or new problems with it. */
  reload?(): void;
  /** The room closes, perhaps on an error. */
  close?(crash?: { error: unknown }): void;
}
