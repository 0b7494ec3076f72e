import { matchMaker } from "@colyseus/core";
import type { RoomSummary } from "../../shared/protocol/api.ts";
import { ClientError } from "../../shared/protocol/client-error.ts";
import { ROOM_NAME } from "../../shared/protocol/joining.ts";
import { drain } from "./drain.ts";
import { Matchmaking, type SeatReservation } from "./matchmaking/matchmaking.ts";
import { GameRoom } from "./room/game-room.ts";
import { Bans } from "./services/bans.ts";
import { listRooms, playersOnline } from "./services/listing.ts";
import { NODE_PORTS } from "./services/node-ports.ts";
import { Outbox } from "./services/outbox.ts";
import type { RoomContext, RoomServices } from "./services/room-services.ts";
import { Ticker } from "./services/ticker.ts";

/** What the rest of the server may ask of its rooms. */
export interface Rooms {
  /**
   * Answers `POST /matchmake/:method/:target`. It rejects only with a `ClientError`, which has been reported to the
   * observer.
   */
  matchmake(
    method: string,
    target: string,
    options: unknown,
    from: { ip: string | undefined },
  ): Promise<SeatReservation>;
  /** The public rooms of all processes, fullest first. */
  list(): Promise<RoomSummary[]>;
  /** Game id to its players, in all rooms of all processes. */
  playersOnline(): Promise<Map<string, number>>;
  /** Of this process. */
  counts(): { rooms: number; players: number; spectators: number; load: number; unprotected: number };
  readonly draining: boolean;
  /** Refuses new joins, and leaves every room that has a journal to another process. */
  handOver(): Promise<void>;
  /** Refuses new joins and warns the players, then closes every room once they have gone or the time is up. */
  drain(seconds: number): Promise<void>;
  /** Stops following the library and the bans. */
  close(): void;
}

/** Registers Romp's room type with the Colyseus matchmaker, of which a process has one. */
export function defineRooms(context: RoomContext): Rooms {
  const { games, limits, log, observer } = context;
  const outbox = new Outbox();
  const services: RoomServices = {
    ...context,
    ...NODE_PORTS,
    ticker: new Ticker(observer, () => outbox.empty()),
    outbox,
    bans: new Bans(),
    rooms: new Set(),
    draining: false,
  };
  const matchmaking = new Matchmaking(services);
  const stopReloading = games.onChange((id) => {
    for (const { room } of services.rooms) if (room.gameId === id) room.reload();
  });
  if (context.readBans)
    void services.bans.follow(context.readBans, limits.banCheckSeconds, () => {
      for (const { room } of services.rooms) room.dismissBanned();
    });

  matchMaker.defineRoomType(
    ROOM_NAME,
    class extends GameRoom {
      protected readonly services = services;
    },
  );

  return {
    async matchmake(method, target, options, { ip = "" }) {
      try {
        return await matchmaking.answer(method, target, options ?? {}, ip);
      } catch (err) {
        if (!(err instanceof ClientError)) log.error({ err }, "Matchmaking failed");
        const clientError = err instanceof ClientError ? err : new ClientError("server_error");
        observer.refused?.(clientError.code);
        throw clientError;
      }
    },
    list: listRooms,
    playersOnline,
    counts() {
      const rosters = [...services.rooms].map(({ room }) => room.roster);
      const players = rosters.reduce((sum, { players }) => sum + players.length, 0);
      const spectators = rosters.reduce((sum, { members }) => sum + members.length, 0) - players;
      // An empty room has nothing to lose.
      const occupied = rosters.filter(({ members }) => members.length > 0).length;
      const unprotected = Math.max(0, occupied - (context.journal?.protectedRooms ?? 0));
      return { rooms: rosters.length, players, spectators, load: services.ticker.load, unprotected };
    },
    get draining() {
      return services.draining;
    },
    async handOver() {
      services.draining = true;
      await context.journal?.handOver();
    },
    drain: (seconds) => drain(services, seconds),
    close() {
      stopReloading();
      services.bans.close();
    },
  };
}
